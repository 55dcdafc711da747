//! Finds a short closed form of a loop's preexpectation, and certifies it as an equation.

use super::fresh::search_share;
use super::{Input, Report, Session};
use crate::syntax::{Bound, Calculus, Claim, Goal, Problem, Quantity, Relation, Span};
use crate::{display, search};
use std::time::Instant;

impl Session {
    /// A piecewise-linear candidate for `wp(post)` on the declared initial states, if the program
    /// has a loop and one is found, with the report on the claim that the two are equal.
    pub fn closed_form(&self, problem: &Problem, post: &Quantity) -> Option<(String, Report)> {
        let deadline = Instant::now() + search_share(self.settings.timeout);
        let form = search::closed_form(problem, post, deadline)?;
        let text = display::text(&form, &problem.names);
        let goal = Goal::Bound(Bound {
            calculus: Calculus::Wp,
            post: post.clone(),
            relation: Relation::Exactly(form),
        });
        let equation = Problem {
            claims: vec![Claim {
                goal,
                span: Span::default(),
            }],
            ..problem.clone()
        };
        let input = Input::parse(
            "closed form",
            &display::canonical(&equation),
            &Default::default(),
        )
        .ok()?;
        Some((text, self.certify(&input, None).pop()?))
    }
}

//! `wpcert normalize`: show a normal form of an expectation, and certify it.

use super::options::{Format, FormatArgs, WorkArgs};
use super::{output, text};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use serde_json::json;
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};
use wpcert::construct::normal_forms::{Normalized, normalize};
use wpcert::parse::{self, limits};
use wpcert::syntax::{Goal, Names, NormalForm};
use wpcert::{Input, Report, Verdict, derive, display, explain};

/// What reports call an expectation from the command line.
const ARGUMENT: &str = "<expectation>";

#[derive(clap::Args)]
pub struct Args {
    /// The expectation, such as '[x < 1] * (y + sup z. [z * z < 2] * z)'
    #[arg(required_unless_present = "file")]
    expectation: Option<String>,
    /// Read the expectation from this file
    #[arg(long, value_name = "FILE", conflicts_with = "expectation")]
    file: Option<PathBuf>,
    /// The normal form: of up to 200,000 symbols, and for dedekind of up to 10 summands
    #[arg(long, value_parser = forms())]
    form: NormalForm,
    #[command(flatten)]
    pub format: FormatArgs,
    /// Write the certificate to this folder
    #[arg(short, long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Have the provers check the certificate
    #[arg(long)]
    certify: bool,
    /// Also replay the compiled certificate through coqchk or leanchecker
    #[arg(long, requires = "certify")]
    strict: bool,
    #[command(flatten)]
    work: WorkArgs,
}

fn forms() -> impl TypedValueParser<Value = NormalForm> {
    PossibleValuesParser::new(NormalForm::ALL.map(NormalForm::name))
        .try_map(|word| NormalForm::named(&word).ok_or("no such form"))
}

fn read(path: &Path, name: &str) -> Result<String, String> {
    let mut bytes = Vec::new();
    // One byte past the limit is enough to be refused for it.
    File::open(path)
        .and_then(|file| {
            file.take(limits::FILE_BYTES as u64 + 1)
                .read_to_end(&mut bytes)
        })
        .map_err(|error| format!("error: cannot read {name}: {error}; check the path"))?;
    parse::decode(&bytes).map_err(|diagnostic| diagnostic.render(name))
}

impl Args {
    /// The exit status, or the rendered error.
    pub fn run(&self) -> Result<u8, String> {
        let (name, input) = self.input()?;
        let names = &input.problem().names;
        let Goal::Normalize(_, quantity) = &input.problem().claims[0].goal else {
            unreachable!("the source asks for a normal form");
        };
        let normal = normalize(
            self.form,
            derive::equivalent(names, quantity).result(),
            names,
        )
        .map_err(|why| format!("error: {name}: {why}\n  = remedy: {}", why.remedy()))?;
        let result = display::text(&normal.exp(), &normal.names);
        let format = self.format.chosen();
        match format {
            Format::Text => output::print(&format!("{result}\n"))?,
            Format::Latex => output::print(&format!("${}$\n", explain::latex(&result)))?,
            Format::Json => {}
        }

        let reports = self.reports(&input);
        for report in &reports {
            match (report.verdict, format) {
                // Standard output stays something that LaTeX can read.
                (Verdict::Error, _) | (_, Format::Latex) => {
                    output::warn(text::report(report).trim_end());
                }
                (_, Format::Text) => output::print(&text::report(report))?,
                (_, Format::Json) => {}
            }
        }
        if let Format::Json = format {
            let mut json = describe(&normal);
            json["form"] = self.form.name().into();
            json["expectation"] = display::text(quantity, names).into();
            json["result"] = result.into();
            json["claims"] = json!(reports);
            output::print_json(&json)?;
        }
        let worst = reports.iter().map(|report| report.verdict).max();
        let counted = worst.filter(|&verdict| self.certify || verdict == Verdict::Error);
        Ok(counted.map_or(0, Verdict::exit_code))
    }

    /// The expectation as a source with one claim, which is what a certificate keeps.
    fn input(&self) -> Result<(String, Input), String> {
        let name = (self.file.as_ref()).map_or(ARGUMENT.into(), |path| path.display().to_string());
        let written = match &self.file {
            Some(path) => read(path, &name)?,
            None => self.expectation.clone().unwrap_or_default(),
        };
        let mut names = Names::default();
        let quantity = parse::quantity(&written, &mut names).map_err(|it| it.render(&name))?;
        let claim = display::text(&Goal::Normalize(self.form, quantity), &names);
        let input = Input::parse(&name, &format!("claim {claim};\n"), &Default::default());
        Ok((name, input.map_err(|report| text::report(&report))?))
    }

    fn reports(&self, input: &Input) -> Vec<Report> {
        let session = self.work.session(self.strict);
        let mut reports = match (self.certify, self.out.as_deref()) {
            (true, folder) => session.certify(input, folder),
            (false, Some(folder)) => session.emit(input, folder),
            (false, None) => Vec::new(),
        };
        for report in &mut reports {
            // The line is one of our own source, and the result has been shown in full.
            (report.line, report.details.result) = (None, None);
        }
        reports
    }
}

fn describe(normal: &Normalized) -> serde_json::Value {
    let name = |x| display::text(&x, &normal.names);
    let prefix: Vec<_> = (normal.prefix.iter())
        .map(|binder| json!({ "quantifier": binder.quantifier, "variable": name(binder.variable) }))
        .collect();
    json!({
        "prefix": prefix,
        "matrix": display::text(&normal.matrix, &normal.names),
        "cut": normal.cut.map(name),
        "symbols": normal.exp().symbols(),
    })
}

//! Files of definitions and lemmas.

use super::Node;
use crate::construct::loops::Frame;
use std::collections::HashMap;

/// The deepest that one definition nests. Provers overflow their stacks on deep terms.
const MAX_DEPTH: usize = 40;

/// The files of one claim, in the order in which they are checked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Role {
    /// The program, the expectations and the claim.
    Statement,
    /// The steps or the evidence.
    Derivation,
    /// What remains to be proved, and the claim proved from it.
    Obligations,
    /// The user's proofs of the obligations.
    Proofs,
    /// The final theorem.
    Conclusion,
}

impl Role {
    /// The file's name without its extension.
    pub fn name(self) -> &'static str {
        match self {
            Role::Statement => "Statement",
            Role::Derivation => "Derivation",
            Role::Obligations => "Obligations",
            Role::Proofs => "Proofs",
            Role::Conclusion => "Conclusion",
        }
    }
}

/// Whether an item defines something or proves it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ItemKind {
    /// A definition.
    Definition,
    /// A step of a proof.
    Lemma,
    /// A result.
    Theorem,
}

/// A definition or a lemma.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Item {
    /// What it is.
    pub kind: ItemKind,
    /// Its name, unique within the claim.
    pub name: String,
    /// Plain text to stand above it; may be empty.
    pub comment: String,
    /// Parameters or hypotheses, each with its type.
    pub parameters: Vec<(String, Node)>,
    /// Its type, or what it states.
    pub signature: Node,
    /// Its value, or its proof.
    pub body: Node,
}

impl Item {
    /// Puts a comment above the item.
    pub fn explain(&mut self, comment: impl Into<String>) -> &mut Item {
        self.comment = comment.into();
        self
    }

    /// Gives the item one more parameter or hypothesis.
    pub fn given(&mut self, name: impl Into<String>, signature: Node) -> &mut Item {
        self.parameters.push((name.into(), signature));
        self
    }

    /// A reference to the item.
    pub fn node(&self) -> Node {
        Node::local(&self.name)
    }
}

/// One file of a claim. Its imports follow from the names that it uses.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Module {
    /// Which file it is.
    pub role: Role,
    /// Plain text that opens it.
    pub comment: String,
    /// Its definitions and lemmas, each after those that it uses.
    pub items: Vec<Item>,
    /// The library's modules that it imports without mentioning them.
    pub(super) imports: Vec<&'static str>,
    /// The name of each deep term that this file or the one before it defines.
    parts: HashMap<Node, Node>,
    /// The construction's variables, if the file defines `fresh` as the first of them.
    pub(super) frame: Option<Frame>,
}

impl Module {
    /// An empty file.
    pub fn new(role: Role, comment: impl Into<String>) -> Module {
        Module {
            role,
            comment: comment.into(),
            items: Vec::new(),
            imports: Vec::new(),
            parts: HashMap::new(),
            frame: None,
        }
    }

    /// An empty file that comes after this one, and reuses its names for deep terms.
    pub fn followed_by(&self, role: Role, comment: impl Into<String>) -> Module {
        Module {
            parts: self.parts.clone(),
            ..Module::new(role, comment)
        }
    }

    /// Adds a definition.
    pub fn define(&mut self, name: impl Into<String>, signature: Node, body: Node) -> &mut Item {
        self.add(ItemKind::Definition, name.into(), signature, body)
    }

    /// Adds a lemma.
    pub fn prove(&mut self, name: impl Into<String>, statement: Node, proof: Node) -> &mut Item {
        self.add(ItemKind::Lemma, name.into(), statement, proof)
    }

    pub(super) fn add(
        &mut self,
        kind: ItemKind,
        name: String,
        signature: Node,
        body: Node,
    ) -> &mut Item {
        let position = self.items.len();
        self.items.push(Item {
            kind,
            name,
            comment: String::new(),
            parameters: Vec::new(),
            signature,
            body,
        });
        &mut self.items[position]
    }

    /// The term itself or, if it has grown deep, the name of a new definition that holds it.
    ///
    /// Calling this at each level of a recursive term keeps all its definitions shallow.
    pub fn shallow(&mut self, signature: Node, term: Node) -> Node {
        if term.depth() < MAX_DEPTH {
            return term;
        }
        if let Some(name) = self.parts.get(&term) {
            return name.clone();
        }
        let stem = match self.role {
            Role::Statement => "part",
            Role::Derivation => "piece",
            _ => "fragment",
        };
        let name = format!("{stem}_{}", self.parts.len() + 1);
        let name = self.define(name, signature, term.clone()).node();
        self.parts.insert(term, name.clone());
        name
    }

    /// Calls `visitor` on every node of every item.
    pub(super) fn visit<'a>(&'a self, visitor: &mut impl FnMut(&'a Node)) {
        for item in &self.items {
            let parameters = item.parameters.iter().map(|(_, signature)| signature);
            for node in parameters.chain([&item.signature, &item.body]) {
                node.visit(visitor);
            }
        }
    }
}

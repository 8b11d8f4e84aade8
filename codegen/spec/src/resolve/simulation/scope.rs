//! What the names and the functions mean in a formula of the simulation.

use super::{Named, Names, Stop};
use crate::diagnostic::{Fault, suggest};
use crate::formula::{self, Expr, Kind, Meaning, Scope};
use crate::limits;
use crate::model::{Dependence, DisplayTerm, FULL, Field, FieldId, FieldKind, Term};
use crate::resolve::Resolver;
use crate::resolve::formula::{code_named, meaning};
use crate::resolve::value::find;
use crate::syntax::literal::Literal;

pub const BUILT_IN: [&str; 10] =
    ["full", "x", "y", "width", "height", "pages", "true", "false", "if", "else"];

type Found = Result<Meaning<Term>, Fault>;

pub struct Terms<'a> {
    resolver: &'a Resolver<'a>,
    names: &'a Names,
    target: Option<FieldId>,
    /// The index and the count of each sum around this place, from the outermost.
    sums: Vec<(String, u16)>,
    /// Set where a name was refused for no fault of this formula.
    pub(super) stop: Option<Stop>,
}

fn of_kind(term: Term, is_truth: bool) -> Found {
    Ok(if is_truth { Meaning::Truth(term) } else { Meaning::Number(term) })
}

fn is_bool(field: &Field) -> bool {
    matches!(field.kind, FieldKind::Bool)
}

impl<'a> Terms<'a> {
    pub fn new(resolver: &'a Resolver<'a>, names: &'a Names, target: Option<FieldId>) -> Self {
        Self { resolver, names, target, sums: Vec::new(), stop: None }
    }

    pub fn dependence(&self, expr: &Expr<Term>) -> Dependence {
        let mut all = Dependence::default();
        let mut inner = expr.operands();
        if let Kind::Name(term) = &expr.kind {
            match term {
                Term::Formula(id) => all = self.resolver.model.simulation.formulas[*id].1.depends,
                Term::Timer(_) => all.on_time = true,
                Term::Sum { of, .. } => inner = std::slice::from_ref(of),
                Term::Display(DisplayTerm::X | DisplayTerm::Y) => all.on_led = true,
                Term::Display(DisplayTerm::Share(place) | DisplayTerm::Cell { place, .. }) => {
                    (all.on_led, inner) = (true, place);
                }
                _ => {}
            }
        }
        for each in inner.iter().map(|it| self.dependence(it)) {
            all.on_time |= each.on_time;
            all.on_led |= each.on_led;
            all.depth = all.depth.max(each.depth);
        }
        Dependence { depth: all.depth + 1, ..all }
    }

    fn field(&mut self, command: &str, name: &str) -> Found {
        let model = &self.resolver.model;
        let found = self.resolver.find_command(command).map_err(Some);
        let id =
            found.and_then(|id| self.resolver.find_field(id, name)).map_err(
                |fault| match fault {
                    Some(_) if model.memory_named(command).is_some() => Fault::new(
                        format!("there is no command `{command}`"),
                        format!("give the cell's place, as in `{command}.{name}(x, y)`"),
                    ),
                    Some(fault) => fault,
                    None => {
                        self.stop = Some(Stop::UsesDropped);
                        Fault::new("", "")
                    }
                },
            )?;
        if model.commands[id.command].repeat.is_some() {
            return Err(Fault::new(
                format!("`{command}` has copies"),
                "use a command without `repeat`",
            ));
        }
        Ok(meaning(Term::Field(id), model.field(id)))
    }

    fn of_display(&self, name: &str, term: DisplayTerm) -> Found {
        match self.resolver.model.display() {
            Some(_) => Ok(Meaning::Number(Term::Display(term))),
            None => Err(Fault::new(
                format!("`{name}` needs a display"),
                "add a memory called `display`",
            )),
        }
    }

    fn argument(&mut self, text: &str) -> Result<Expr<Term>, Fault> {
        formula::parse(text, self).map_err(|(_, fault)| fault)
    }

    fn place(&mut self, name: &str, arguments: &[&str]) -> Result<Vec<Expr<Term>>, Fault> {
        if !matches!(arguments.len(), 2 | 3) {
            let help = format!("write `{name}(x, y)`, or `{name}(x, y, page)`");
            return Err(Fault::new(format!("`{name}` has the wrong number of arguments"), help));
        }
        arguments.iter().map(|text| self.argument(text)).collect()
    }

    fn cell(&mut self, memory: usize, name: &str, arguments: &[&str]) -> Found {
        let owner = &self.resolver.model.memories[memory];
        let fields = owner.cell.iter().flat_map(|cell| &cell.payload.fields).map(|it| &it.name);
        let what = format!("field in a cell of `{}` called", owner.name);
        let field =
            name.split_once('.').map(|(_, field)| find(field, &what, fields)).transpose()?;
        let term = DisplayTerm::Cell { memory, field, place: self.place(name, arguments)? };
        of_kind(Term::Display(term), owner.cell_field(field).is_some_and(is_bool))
    }

    fn sum(&mut self, arguments: &[&str]) -> Found {
        const HELP: &str =
            "write an index, a count and a formula, as in `sum(line, 8, cell(x, line))`";
        let &[index, count, of] = arguments else {
            return Err(Fault::new("`sum` has the wrong number of arguments", HELP));
        };
        let is_word = index.starts_with(|c: char| c.is_ascii_alphabetic())
            && index.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        let is_taken = BUILT_IN.contains(&index)
            || self.names.contains_key(index)
            || self.sums.iter().any(|(outer, _)| outer == index);
        if !is_word || is_taken {
            return Err(Fault::new(
                format!("the index of a sum needs a new name, not `{index}`"),
                HELP,
            ));
        }
        let most = limits::SUM_TERMS / self.sums.iter().map(|(_, count)| count).product::<u16>();
        let number = i128::parse(count).ok().and_then(|count| u16::try_from(count).ok());
        let Some(count) = number.filter(|count| (1..=most).contains(count)) else {
            let help = format!("write a number from 1 to {most}");
            return Err(Fault::new(format!("`{count}` cannot be the count of this sum"), help));
        };
        self.sums.push((index.to_owned(), count));
        let of = self.argument(of);
        self.sums.pop();
        Ok(Meaning::Number(Term::Sum { count, of: Box::new(of?) }))
    }
}

impl Scope for Terms<'_> {
    type Name = Term;

    fn name(&mut self, path: &str) -> Found {
        let model = &self.resolver.model;
        if let Some((command, field)) = path.split_once('.') {
            return self.field(command, field);
        }
        if let Some(index) = self.sums.iter().position(|(index, _)| index == path) {
            return Ok(Meaning::Number(Term::Index(index)));
        }
        match (path, self.names.get(path).copied()) {
            ("full", _) => return Ok(Meaning::Number(Term::Number(FULL))),
            ("x", _) => return self.of_display(path, DisplayTerm::X),
            ("y", _) => return self.of_display(path, DisplayTerm::Y),
            ("width", _) => return self.of_display(path, DisplayTerm::Width),
            ("height", _) => return self.of_display(path, DisplayTerm::Height),
            ("pages", _) => return self.of_display(path, DisplayTerm::Pages),
            (_, Some(Named::Input(id))) => return Ok(Meaning::Number(Term::Input(id))),
            (_, Some(Named::Timer(id))) => return Ok(Meaning::Number(Term::Timer(id))),
            (_, Some(Named::Formula(id))) => {
                return of_kind(Term::Formula(id), model.simulation.formulas[id].1.expr.is_truth);
            }
            (_, Some(Named::OfDriver(id))) => {
                return Ok(meaning(Term::OfDriver(id), &model.formulas[id].result));
            }
            (_, Some(Named::Waiting)) => {
                let help = "to count time, give its condition to `timers`";
                return Err(Fault::new(format!("`{path}` depends on itself"), help));
            }
            (_, Some(Named::Unread(at))) => self.stop = Some(Stop::Needs(at)),
            (_, Some(Named::Dropped)) => self.stop = Some(Stop::UsesDropped),
            (_, None) => {}
        }
        let value =
            self.target.and_then(|target| code_named(model, model.field(target), path)?.ok());
        match value.filter(|_| self.stop.is_none()) {
            Some(code) => Ok(Meaning::Number(Term::Number(code))),
            // That fault is not shown, so spare the search for a likely name.
            None if self.stop.is_some() => Err(Fault::new("", "")),
            None => {
                let mut known: Vec<_> = self.names.keys().map(String::as_str).collect();
                known.sort_unstable();
                let help = suggest(path, known.into_iter().chain(BUILT_IN.into_iter().take(6)));
                Err(Fault::new(format!("there is no input, timer or formula `{path}`"), help))
            }
        }
    }

    fn function(&mut self, name: &str, arguments: &[&str]) -> Option<Found> {
        Some(match name {
            "sum" => self.sum(arguments),
            "cell" => self
                .place(name, arguments)
                .and_then(|it| self.of_display(name, DisplayTerm::Share(it))),
            _ => {
                let memory = self.resolver.model.memory_named(name.split('.').next()?)?;
                self.cell(memory, name, arguments)
            }
        })
    }

    fn value_of(&mut self, term: &Term, word: &str) -> Option<Result<i128, Fault>> {
        let model = &self.resolver.model;
        let field = match *term {
            Term::Field(id) => model.field(id),
            Term::Display(DisplayTerm::Cell { memory, field, .. }) => {
                model.memories[memory].cell_field(field)?
            }
            _ => return None,
        };
        code_named(model, field, word).filter(|code| code.is_ok() || !self.names.contains_key(word))
    }
}

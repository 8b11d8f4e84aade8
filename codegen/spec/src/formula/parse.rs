//! From `syn`'s tree to an [`Expr`]: only what formulas have, with names resolved and types checked.

use super::tokens::{self, Token};
use super::{Binary, Expr, Kind, Meaning, Mistake, Scope, Unary};
use crate::diagnostic::{Fault, suggest};
use crate::syntax::literal::Literal;

const CHOICE: &str = "write a choice as `if condition { one } else { other }`";

/// Reads a formula, and stops at its first fault.
pub fn parse<S: Scope>(text: &str, scope: &mut S) -> Result<Expr<S::Name>, Mistake> {
    let tokens = tokens::split(text)?;
    if tokens.is_empty() {
        return Err((
            0..0,
            Fault::new("this formula is empty", "write one, as in `2 * level.value`"),
        ));
    }
    Parser { text, tokens: &tokens, next: 0, scope }.expr(&tokens::syntax_tree(&tokens)?)
}

/// Walks the tree from left to right, and the tokens beside it.
struct Parser<'a, S> {
    text: &'a str,
    tokens: &'a [Token<'a>],
    next: usize,
    scope: &'a mut S,
}

type Parsed<S> = Result<Expr<<S as Scope>::Name>, Mistake>;

impl<'a, S: Scope> Parser<'a, S> {
    fn peek(&self) -> &'a Token<'a> {
        &self.tokens[self.next.min(self.tokens.len() - 1)]
    }

    fn take(&mut self) -> &'a Token<'a> {
        let token = self.peek();
        self.next += 1;
        token
    }

    /// An expression that reaches from the token `first` to the last one that was taken.
    fn made(&self, first: &Token, kind: Kind<S::Name>, is_truth: bool) -> Expr<S::Name> {
        let last = &self.tokens[self.next.min(self.tokens.len()) - 1];
        Expr { kind, is_truth, at: first.at.start..last.at.end }
    }

    fn expr(&mut self, expr: &syn::Expr) -> Parsed<S> {
        match expr {
            syn::Expr::Path(_) => self.operand(),
            syn::Expr::Paren(paren) => self.bracketed(&paren.expr),
            syn::Expr::Unary(unary) if matches!(self.peek().text, "-" | "!") => {
                self.unary(&unary.expr)
            }
            syn::Expr::Binary(binary) => self.binary(&binary.left, &binary.right),
            syn::Expr::If(choice) => self.choice(choice),
            syn::Expr::Call(call) if matches!(*call.func, syn::Expr::Path(_)) => self.call(call),
            _ => {
                let help = "put one operator between each two values, and braces only after `if` and `else`";
                Err(self.peek().mistake("what starts here is no value", help))
            }
        }
    }

    fn bracketed(&mut self, inner: &syn::Expr) -> Parsed<S> {
        self.take();
        let inner = self.expr(inner);
        self.take();
        inner
    }

    fn truth(&mut self, expr: &syn::Expr) -> Parsed<S> {
        self.expr(expr).and_then(need_truth)
    }

    fn operand(&mut self) -> Parsed<S> {
        let token = self.take();
        let found = match token.text {
            "true" | "false" => Ok((Kind::Constant((token.text == "true").into()), true)),
            text if text.starts_with(|c: char| c.is_ascii_digit() || c == '.') => {
                number(text).map(|number| (Kind::Constant(number), false))
            }
            text => self.scope.name(text).map(named),
        };
        let (kind, is_truth) = found.map_err(|fault| (token.at.clone(), fault))?;
        Ok(self.made(token, kind, is_truth))
    }

    fn unary(&mut self, operand: &syn::Expr) -> Parsed<S> {
        let sign = self.take();
        let kind = match (sign.text, self.expr(operand)?) {
            ("!", operand) => Kind::Unary(Unary::Not, Box::new(need_truth(operand)?)),
            (_, Expr { kind: Kind::Constant(number), .. }) => Kind::Constant(-number),
            (_, operand) => Kind::Unary(Unary::Negate, Box::new(operand)),
        };
        Ok(self.made(sign, kind, sign.text == "!"))
    }

    fn binary(&mut self, left: &syn::Expr, right: &syn::Expr) -> Parsed<S> {
        let first = self.peek();
        let (one, sign) = (self.expr(left)?, self.take());
        let operator = Binary::from_symbol(sign.text)
            .ok_or_else(|| sign.mistake("an operator is expected here", "add one"))?;
        let other = match self.named_value(&one, operator, right) {
            Some(value) => value?,
            None => self.expr(right)?,
        };
        for (written, operand) in [(left, &one), (right, &other)] {
            if let (syn::Expr::Binary(_), Kind::Binary(inner, _)) = (written, &operand.kind)
                && operator.is_comparison()
                && inner.is_bitwise()
            {
                let message = format!(
                    "C would apply `{}` before `{}`, and Rust after it",
                    sign.text,
                    inner.symbol()
                );
                return Err((operand.at.clone(), Fault::new(message, "add parentheses")));
            }
        }
        if operator == Binary::Multiply {
            [&one, &other].into_iter().try_for_each(refuse_fraction)?;
        }
        let operands = if operator.is_logical() {
            [need_truth(one)?, need_truth(other)?]
        } else {
            [one, other]
        };
        let is_truth = operator.is_logical() || operator.is_comparison();
        Ok(self.made(first, Kind::Binary(operator, Box::new(operands)), is_truth))
    }

    /// The right side of a comparison such as `config.rate == fast`.
    fn named_value(
        &mut self,
        left: &Expr<S::Name>,
        operator: Binary,
        right: &syn::Expr,
    ) -> Option<Parsed<S>> {
        let (Kind::Name(name), syn::Expr::Path(_), word) = (&left.kind, right, self.peek()) else {
            return None;
        };
        let is_word = word.text.starts_with(char::is_alphabetic) && !word.text.contains('.');
        let code = (is_word && operator.is_comparison())
            .then(|| self.scope.value_of(name, word.text))??;
        self.take();
        Some(
            code.map(|code| self.made(word, Kind::Constant(code), false))
                .map_err(|fault| (word.at.clone(), fault)),
        )
    }

    fn choice(&mut self, choice: &syn::ExprIf) -> Parsed<S> {
        let first = self.take();
        let (condition, then) = (self.truth(&choice.cond)?, self.block(&choice.then_branch)?);
        let Some((_, otherwise)) = &choice.else_branch else {
            return Err(first.mistake("this `if` has no `else`", CHOICE));
        };
        self.take();
        let otherwise = match &**otherwise {
            syn::Expr::Block(last) => self.block(&last.block)?,
            further => self.expr(further)?,
        };
        let is_truth = then.is_truth && otherwise.is_truth;
        Ok(self.made(first, Kind::If(Box::new([condition, then, otherwise])), is_truth))
    }

    fn block(&mut self, block: &syn::Block) -> Parsed<S> {
        let [syn::Stmt::Expr(inner, None)] = &block.stmts[..] else {
            let help = "give it one, and put an `if` in parentheses where an operator follows it";
            return Err(self.peek().mistake("these braces do not hold one value", help));
        };
        self.bracketed(inner)
    }

    fn call(&mut self, call: &syn::ExprCall) -> Parsed<S> {
        let (name, _) = (self.take(), self.take());
        let count = match name.text {
            "abs" | "sqrt" => 1,
            "min" | "max" => 2,
            "clamp" => 3,
            _ => return self.call_of_scope(name),
        };
        if call.args.len() != count {
            let help =
                "write `abs(x)`, `sqrt(x)`, `min(x, y)`, `max(x, y)` or `clamp(x, least, most)`";
            return Err(
                name.mistake(format!("`{}` has the wrong number of arguments", name.text), help)
            );
        }
        let mut arguments = Vec::new();
        for argument in &call.args {
            arguments.push(self.expr(argument)?);
            self.take();
        }
        self.next += usize::from(call.args.trailing_punct());
        let first = arguments.remove(0);
        let operators: &[_] = match name.text {
            "abs" => return Ok(self.made(name, Kind::Unary(Unary::Abs, Box::new(first)), false)),
            "sqrt" => return Ok(self.made(name, Kind::Unary(Unary::Sqrt, Box::new(first)), false)),
            "min" => &[Binary::Min],
            "max" => &[Binary::Max],
            _ => &[Binary::Max, Binary::Min],
        };
        Ok(operators.iter().zip(arguments).fold(first, |so_far, (&operator, next)| {
            self.made(name, Kind::Binary(operator, Box::new([so_far, next])), false)
        }))
    }

    fn call_of_scope(&mut self, name: &Token) -> Parsed<S> {
        let (mut arguments, mut start, mut depth) = (Vec::new(), self.peek().at.start, 1);
        while depth > 0 {
            let token = self.take();
            depth += i32::from(token.text == "(") - i32::from(token.text == ")");
            if depth == 0 || (depth == 1 && token.text == ",") {
                arguments.push(self.text[start..token.at.start].trim());
                start = token.at.end;
            }
        }
        arguments.retain(|text| !text.is_empty());
        let Some(found) = self.scope.function(name.text, &arguments) else {
            let help = suggest(name.text, ["abs", "sqrt", "min", "max", "clamp"]);
            return Err(name.mistake(format!("there is no function `{}`", name.text), help));
        };
        let (kind, is_truth) = found.map(named).map_err(|fault| (name.at.start..start, fault))?;
        Ok(self.made(name, kind, is_truth))
    }
}

fn named<N>(meaning: Meaning<N>) -> (Kind<N>, bool) {
    match meaning {
        Meaning::Number(name) => (Kind::Name(name), false),
        Meaning::Truth(name) => (Kind::Name(name), true),
    }
}

fn need_truth<N>(expr: Expr<N>) -> Result<Expr<N>, Mistake> {
    if expr.is_truth {
        return Ok(expr);
    }
    let fault =
        Fault::new("this is a number, where a truth value is needed", "compare it, as in `x != 0`");
    Err((expr.at, fault))
}

/// A datasheet's `9 / 5 * x` would be just `x`.
fn refuse_fraction<N>(factor: &Expr<N>) -> Result<(), Mistake> {
    let Kind::Binary(Binary::Divide, operands) = &factor.kind else { return Ok(()) };
    match (&operands[0].kind, &operands[1].kind) {
        (Kind::Constant(above), Kind::Constant(below)) if *below != 0 && above % below != 0 => {
            let message = format!("this fraction would be rounded to {}", above / below);
            let help = "multiply first and divide last, as in `x * 9 / 5`";
            Err((factor.at.clone(), Fault::new(message, help)))
        }
        _ => Ok(()),
    }
}

fn number(text: &str) -> Result<i128, Fault> {
    let help = if text.contains('.') {
        "formulas have only whole numbers, so multiply first and divide last, as in `x * 12 / 10`"
    } else if text.ends_with(['u', 'U', 'l', 'L']) {
        "leave out the suffix: every value is exact"
    } else if matches!(text.as_bytes(), [b'0', b'0'..=b'9', ..]) && !text.ends_with(['h', 'H']) {
        "C would read it as octal, so leave out the zeros in front"
    } else {
        return i128::parse(text);
    };
    Err(Fault::new(format!("a formula cannot have the number `{text}`"), help))
}

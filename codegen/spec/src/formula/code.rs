//! An expression as every driver computes it: in one type, with a check where that may overflow.

use super::{Binary, Expr, Interval, Kind, Mistake, Unary};
use crate::diagnostic::Fault;

/// An integer type of 16, 32 or 64 bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct NumberType {
    pub bits: u32,
    pub is_signed: bool,
}

impl NumberType {
    pub fn range(self) -> Interval {
        let (min, max) = crate::model::Integer::limits(self.bits, self.is_signed);
        Interval { min, max }
    }
}

#[derive(Clone, Debug)]
pub struct Code<N> {
    pub root: Term<N>,
    /// The narrowest that holds every value on the way.
    pub number_type: NumberType,
    /// A value outside this type is an overflow. It is `number_type` if there can be one.
    pub limit: NumberType,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Term<N> {
    pub operation: Operation<N>,
    pub operands: Vec<Term<N>>,
    /// Where a check can fail this includes 0, so that code may go on with 0 after a failure.
    pub range: Interval,
    pub is_truth: bool,
    /// The code tests for an overflow or a division by zero. For a name, it tests that the value fits.
    pub is_checked: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Operation<N> {
    Constant(i128),
    Name(N),
    Unary(Unary),
    /// A shift to the left has no negative operand, and no check.
    Binary(Binary),
    If,
}

impl<N> Term<N> {
    pub fn constant(&self) -> Option<i128> {
        if let Operation::Constant(value) = self.operation { Some(value) } else { None }
    }

    /// Itself, and then the terms inside it.
    pub fn with_inner(&self) -> Vec<&Self> {
        [self].into_iter().chain(self.operands.iter().flat_map(Self::with_inner)).collect()
    }

    pub fn names(&self) -> impl Iterator<Item = &N> {
        self.with_inner().into_iter().filter_map(|term| match &term.operation {
            Operation::Name(name) => Some(name),
            _ => None,
        })
    }

    /// The value and the two bounds, if it is a `clamp` between constants in the right order.
    pub fn as_clamp(&self) -> Option<[&Self; 3]> {
        let (Operation::Binary(Binary::Min), [inner, most]) = (&self.operation, &self.operands[..])
        else {
            return None;
        };
        let (Operation::Binary(Binary::Max), [value, least]) =
            (&inner.operation, &inner.operands[..])
        else {
            return None;
        };
        (least.constant()? <= most.constant()?).then_some([value, least, most])
    }

    pub fn has_checks(&self) -> bool {
        self.with_inner().iter().any(|term| term.is_checked)
    }

    /// The fewest bits in which its own operation is defined in every language.
    fn least_bits(&self, limit: NumberType) -> u32 {
        let bits = |range: Interval| range.width() + u32::from(limit.is_signed && range.min >= 0);
        let own = match (&self.operation, &self.operands[..]) {
            (Operation::Binary(Binary::ShiftLeft), [_, count]) => {
                bits(Interval::of(1 << count.range.max))
            }
            (Operation::Binary(Binary::ShiftRight), [_, count]) => count.range.max as u32 + 1,
            (Operation::Binary(Binary::Remainder), [left, right]) => {
                bits(left.range.binary(Binary::Divide, right.range))
            }
            _ => 0,
        };
        own.max(bits(self.range)).min(limit.bits)
    }
}

/// What is known of a name before any code runs.
pub enum Known {
    Constant(i128),
    Within(Interval),
}

impl<N: Clone + PartialEq> Code<N> {
    /// Each value on the way must fit in `bits`, with a sign unless none can be negative.
    pub fn new(expr: &Expr<N>, bits: u32, known: &dyn Fn(&N) -> Known) -> Result<Self, Mistake> {
        let limit = NumberType { bits, is_signed: false };
        let mut analysis = Analysis { limit, known, has_negative: false };
        let mut root = analysis.term(expr);
        if analysis.has_negative {
            analysis.limit.is_signed = true;
            root = analysis.term(expr);
        }
        let (root, limit) = (root?, analysis.limit);
        let least = root.with_inner().iter().map(|term| term.least_bits(limit)).fold(16, u32::max);
        Ok(Self {
            root,
            number_type: NumberType { bits: least.next_power_of_two(), ..limit },
            limit,
        })
    }
}

struct Analysis<'a, N> {
    limit: NumberType,
    known: &'a dyn Fn(&N) -> Known,
    has_negative: bool,
}

fn constant<N>(value: i128, is_truth: bool) -> Term<N> {
    let (operation, range) = (Operation::Constant(value), Interval::of(value));
    Term { operation, operands: Vec::new(), range, is_truth, is_checked: false }
}

impl<N: Clone + PartialEq> Analysis<'_, N> {
    fn term(&mut self, expr: &Expr<N>) -> Result<Term<N>, Mistake> {
        let operands: Result<Vec<_>, _> = expr.operands().iter().map(|it| self.term(it)).collect();
        let (operands, is_truth) = (operands?, expr.is_truth);
        let term = |operation, operands, range| Term {
            operation,
            operands,
            range,
            is_truth,
            is_checked: false,
        };
        let made = match &expr.kind {
            Kind::Constant(value) => Ok(constant(*value, is_truth)),
            Kind::Name(name) => Ok(match (self.known)(name) {
                Known::Constant(value) => constant(value, is_truth),
                Known::Within(range) => term(Operation::Name(name.clone()), operands, range),
            }),
            Kind::Unary(Unary::Abs, _) if operands[0].range.min >= 0 => Ok(operands[0].clone()),
            Kind::Unary(Unary::Sqrt, _) if operands[0].range.min < 0 => Err(Fault::new(
                format!("this can take the root of {}", operands[0].range.min),
                "keep its argument from being negative, as in `sqrt(max(x, 0))`",
            )),
            Kind::Unary(operator, _) => {
                let range = operands[0].range.unary(*operator);
                folded(term(Operation::Unary(*operator), operands, range))
            }
            Kind::Binary(operator, _) => self.binary(*operator, operands),
            Kind::If(_) => {
                let range = operands[1].range.join(operands[2].range);
                folded(term(Operation::If, operands, range))
            }
        };
        made.and_then(|term| self.fitted(term)).map_err(|fault| (expr.at.clone(), fault))
    }

    fn binary(&mut self, operator: Binary, mut operands: Vec<Term<N>>) -> Result<Term<N>, Fault> {
        let (left, right, limit) = (operands[0].range, operands[1].range, self.limit);
        let divides = matches!(operator, Binary::Divide | Binary::Remainder);
        if divides && right == Interval::of(0) {
            return Err(Fault::new("this always divides by zero", "check the divisor"));
        }
        // This is a slip, of which compilers warn.
        let allows_equal_sides =
            matches!(operator, Binary::Add | Binary::Multiply) || operator.is_shift();
        if !allows_equal_sides && operands[0].constant().is_none() && operands[0] == operands[1] {
            let message = format!("`{}` has the same value on both sides", operator.symbol());
            return Err(Fault::new(message, "check both names"));
        }
        let most = limit.bits - 1 - u32::from(operator == Binary::ShiftLeft && limit.is_signed);
        if operator.is_shift() && !Interval::new(0, most.into()).contains(right) {
            let help = format!("keep the count from 0 to {most}, with `clamp` if need be");
            return Err(Fault::new(
                format!("this can shift by {} to {}", right.min, right.max),
                help,
            ));
        }
        let mut range = left.binary(operator, right);
        let is_idle = (operator == Binary::Min && left.max <= right.min)
            || (operator == Binary::Max && left.min >= right.max);
        if is_idle && operands[1].constant().is_some() {
            return Ok(operands.swap_remove(0));
        }
        // C leaves a shift of a negative number undefined, and no language checks a shift for lost bits.
        let is_plain = left.min >= 0 && limit.range().contains(range);
        if operator == Binary::ShiftLeft && !is_plain && operands[0].constant() != Some(1) {
            let factor =
                self.binary(operator, vec![constant(1, false), operands.swap_remove(1)])?;
            operands.push(factor);
            return self.binary(Binary::Multiply, operands);
        }
        let can_fail = divides
            && (right.contains(Interval::of(0))
                || !limit.range().contains(left.binary(Binary::Divide, right)));
        if can_fail {
            range = range.join(Interval::of(0));
        }
        // A compiler may not see that a divisor is never 0, and would then keep a path to a panic.
        let is_checked = can_fail || (divides && operands[1].constant().is_none());
        let is_truth = operator.is_comparison() || operator.is_logical();
        folded(Term {
            operation: Operation::Binary(operator),
            operands,
            range,
            is_truth,
            is_checked,
        })
    }

    fn fitted(&mut self, term: Term<N>) -> Result<Term<N>, Fault> {
        self.has_negative |= term.range.min < 0;
        match term.range.meet(self.limit.range()) {
            Some(range) if range == term.range => Ok(term),
            Some(range) => {
                Ok(Term { range: range.join(Interval::of(0)), is_checked: true, ..term })
            }
            None => {
                let sign = if self.limit.is_signed { " with a sign" } else { "" };
                let message = format!("this never fits in {} bits{sign}", self.limit.bits);
                let wider =
                    if self.limit.bits < 64 { "raise the formula's `bits`, or " } else { "" };
                Err(Fault::new(message, format!("{wider}divide earlier")))
            }
        }
    }
}

/// Works out an operation on constants. One whose operands have no say is a slip, of which compilers warn.
fn folded<N>(term: Term<N>) -> Result<Term<N>, Fault> {
    let constants: Option<Vec<_>> = term.operands.iter().map(Term::constant).collect();
    let value = match (&term.operation, constants.as_deref()) {
        (Operation::Unary(operator), Some(&[operand])) => operator.apply(operand),
        (Operation::Binary(operator), Some(&[left, right])) => operator.apply(left, right),
        (_, Some(&[condition, then, otherwise])) => {
            Ok(if condition != 0 { then } else { otherwise })
        }
        _ if term.range.min < term.range.max => return Ok(term),
        _ => {
            let value = term.range.min;
            let value = if term.is_truth { (value != 0).to_string() } else { value.to_string() };
            let help = format!("check it against the ranges of its fields, or write `{value}`");
            return Err(Fault::new(format!("this is always {value}"), help));
        }
    };
    Ok(constant(value.unwrap_or(i128::MAX), term.is_truth))
}

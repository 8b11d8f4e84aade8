//! The plan's calls as functions of the driver.

mod access;
mod action;
mod cleanup;
mod condition;
mod exchange;
mod signature;

use super::Writer;
use super::function::Function;
use super::syntax::{comment, unsigned};
use crate::model::{Name, Operand};
use crate::names;
use crate::plan::{Call, Kind, Order, Routine, Target, Verb};

impl Writer<'_> {
    pub(super) fn call(&self, call: &Call) -> Function {
        let mut body: Vec<_> =
            call.config.iter().flat_map(|config| self.use_defaults(call, config)).collect();
        let (checks, (before, after)) = (self.checks(call), call.around_new_mode());
        if call.kind == Kind::Cascade {
            body.extend(self.refuse(&["count == 0u"], "ERROR_RANGE"));
            body.push(format!("{}_t *const past_last = &chips[count];", self.model.name));
            body.extend(self.each_chip(Order::LeaderLast, checks));
            body.extend(self.actions(call, before));
            body.extend(self.each_chip(Order::LeaderLast, Vec::from_iter(self.enter_mode(call))));
        } else {
            body.extend(checks);
            body.extend(self.actions(call, before));
            body.extend(self.enter_mode(call));
        }
        let judges_replies = self.judges_replies_last(call);
        body.extend(judges_replies.then(|| "bool are_defined = true;".to_owned()));
        let (first, rest) = after.split_at(after.len() - call.split_at_cleanup().1.len());
        body.extend(self.actions(call, first));
        body.extend(self.actions(call, rest).iter().map(|line| self.with_cleanup(call, line)));
        let uses_chip = body.iter().any(|line| crate::emit::text::mentions(line, "chip"));
        body.extend((call.actions.is_empty() || !uses_chip).then(|| "(void)chip;".to_owned()));
        match judges_replies {
            true => body.push(self.verdict("are_defined")),
            false => self.end_body(&mut body),
        }

        let steps = call.steps(self.model).into_iter().zip(1..);
        let steps: Vec<_> = steps.map(|(step, number)| format!("{number}. {step}")).collect();
        let steps = (!steps.is_empty()).then(|| steps.join("\n"));
        let paragraphs: Vec<_> = call.doc.iter().cloned().chain(steps).collect();
        let signature = self.signature(&self.call_name(call), &self.parameters(call));
        let is_short = matches!(
            call.kind,
            Kind::Routine(Routine::RestoreMode | Routine::RestorePage | Routine::ReachRam)
        );
        Function {
            comment: (!paragraphs.is_empty()).then(|| comment(&paragraphs, "")),
            signature: self.inlined_if(is_short, signature),
            body,
            is_public: call.is_public(),
        }
    }

    /// Returns the result of the last statement, or success.
    fn end_body(&self, body: &mut Vec<String>) {
        let last = body.last().map_or("", String::as_str);
        match last.strip_prefix("TRY(").and_then(|last| last.strip_suffix(");")) {
            Some(tried) => {
                let tail_call = format!("return {tried};");
                body.splice(body.len() - 1.., [tail_call]);
            }
            None if last.starts_with("return ") => {}
            None => body.push(self.succeed()),
        }
    }

    /// SDCC links every function, so there those that many programs never call need a macro.
    pub(super) fn definition(&self, call: &Call, function: &Function) -> String {
        let wish = match call.kind {
            Kind::Access(Verb::Modify, _) => self.own("CHIP_WITH_MODIFY"),
            Kind::Refresh => self.own("CHIP_WITH_REFRESH"),
            _ => {
                let cleanup = self.cleanup(call).map(|it| it.definition() + "\n\n");
                return cleanup.unwrap_or_default() + &function.definition();
            }
        };
        format!("#if !defined(__SDCC) || defined({wish})\n{}\n#endif", function.definition())
    }

    pub(super) fn call_name(&self, call: &Call) -> String {
        match call.kind {
            Kind::Sequence | Kind::Cascade => self.lower(&call.name),
            Kind::Own | Kind::Refresh => self.own(&format!("chip_{}", call.name)),
            Kind::Routine(routine) => self.own(routine.name()),
            Kind::Access(Verb::Write, _) => format!("{}_write_{}", self.model.name, call.name),
            Kind::Access(Verb::Read, _) => format!("{}_read_{}", self.model.name, call.name),
            Kind::Access(Verb::Modify, _) => self.named("modify", &call.name),
        }
    }

    /// Whether a sequence gives a reply that can be undefined. It takes all its steps even then, as
    /// in Rust, where it is the getter of such a field that fails.
    fn judges_replies_last(&self, call: &Call) -> bool {
        let can_be_undefined = |(name, target): &(_, Target)| {
            !call.is_input(name)
                && matches!(*target, Target::Command { command } if self.model.can_read_undefined(command))
        };
        call.kind == Kind::Sequence && call.results.iter().any(can_be_undefined)
    }

    fn verdict(&self, is_defined: &str) -> String {
        format!("return {is_defined} ? {}", self.own("CHIP_OK : CHIP_ERROR_BAD_REPLY;"))
    }

    /// An argument or a result. Those of a plain access are named by the plan, and not by the spec.
    pub(super) fn local(&self, call: &Call, name: &Name) -> String {
        match call.kind {
            Kind::Access(Verb::Modify, _) if name.snake == "fields" => "values".to_owned(),
            Kind::Access(..) => name.to_string(),
            _ => names::c::local(self.model, name),
        }
    }

    fn argument(&self, call: &Call, index: usize) -> String {
        self.local(call, &call.argument(index).name)
    }

    /// The bytes that the check of a payload argument packs it into.
    fn packed_argument(&self, call: &Call, index: usize) -> String {
        match call.kind {
            Kind::Access(..) => "given".to_owned(),
            _ => format!("given_{}", call.argument(index).name),
        }
    }

    /// Empty for a command without copies.
    fn index(&self, call: &Call, index: Option<Operand>) -> String {
        match index {
            None => String::new(),
            Some(Operand::Constant(number)) => unsigned(number),
            Some(Operand::Argument(id)) => self.argument(call, id),
        }
    }
}

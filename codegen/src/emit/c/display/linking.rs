//! Linking only the modes that a program names.
//!
//! A call that takes a mode has a twin that takes that mode's table. The header turns the one into
//! the other where it is called, so the table of all modes is linked only where a mode is looked up.

use serde_json::{Value, json};

use crate::emit::c::Writer;
use crate::emit::c::function::Function;
use crate::plan::{Action, Call, Piece};

const LINK: &str = "uintptr_t link";

impl Writer<'_> {
    fn links_modes_apart(&self) -> bool {
        self.plan.has(Piece::SeveralModes) && self.plan.has(Piece::Frames)
    }

    fn has_twin(&self, call: &Call) -> bool {
        let writes = |action: &&Action| matches!(action, Action::Fill { .. } | Action::Load { .. });
        let takes_layouts =
            call.all_actions().iter().any(writes) || !call.measured_memories().is_empty();
        self.links_modes_apart() && call.takes_mode && takes_layouts
    }

    /// A pointer to a memory's layout in the driver's mode.
    pub(in crate::emit::c) fn layout(&self, call: &Call, memory: usize) -> String {
        let layouts = if self.has_twin(call) { "layouts" } else { "LAYOUTS_OF(chip)" };
        format!("&{layouts}[{}]", self.memory_constant(memory))
    }

    fn twin_name(&self, call: &Call) -> String {
        self.yielded.apply(&format!("{}_linked", self.call_name(call))).into_owned()
    }

    fn twin_signature(&self, call: &Call) -> String {
        let parameters = [self.parameters(call), vec![LINK.to_owned()]].concat();
        self.signature(&self.twin_name(call), &parameters)
    }

    fn call_twin(&self, call: &Call, link: &str) -> String {
        let parameters = self.parameters(call).join(",");
        let names = parameters.split(',').filter_map(|each| each.rsplit([' ', '*']).next());
        format!("{}({}, {link})", self.twin_name(call), names.collect::<Vec<_>>().join(", "))
    }

    /// The definition of a call's function, whose body goes to its twin if it has one.
    pub(in crate::emit::c) fn define_with_twin(&self, call: &Call, function: &Function) -> String {
        if !self.has_twin(call) {
            return function.definition();
        }
        let public = |signature, body| Function { comment: None, signature, body, is_public: true };
        let layouts = "const layout_t *const layouts = (const layout_t *)link;".to_owned();
        let twin =
            public(self.twin_signature(call), [vec![layouts], function.body.clone()].concat());
        let forward = self.call_twin(call, &self.own("link_of(mode)"));
        let plain = public(function.signature.clone(), vec![format!("return {forward};")]);
        [twin, plain].map(|function| function.definition()).join("\n\n")
    }

    /// The end of the header.
    pub(super) fn linking(&self) -> Option<String> {
        if !self.links_modes_apart() {
            return None;
        }
        let of_frame = |name: &str| {
            let (start, end) = ("(\n    uint8_t *storage, size_t size,", "chip_memory_t memory)");
            let text = |text: String| self.own(&text);
            json!({
                "signature": text(format!("chip_frame_t *{name}{start} chip_mode_t mode, {end}")),
                "linked": text(format!("chip_frame_t *{name}_linked{start} {LINK}, {end}")),
                "forward": text(format!("{name}_linked(storage, size, chip_link(mode), memory)")),
            })
        };
        let of_call = |call: &Call| {
            json!({
                "signature": self.signature(&self.call_name(call), &self.parameters(call)),
                "linked": self.twin_signature(call),
                "forward": self.call_twin(call, &self.own("chip_link(mode)")),
            })
        };
        let frames = ["chip_frame_init", "chip_frame_init_buffered"].map(of_frame);
        let calls = self.plan.calls.iter().filter(|call| self.has_twin(call)).map(of_call);
        let calls: Vec<Value> = frames.into_iter().chain(calls).collect();
        let links: Vec<_> = self
            .model
            .modes
            .iter()
            .map(|mode| json!({ "upper": mode.name.upper, "link": self.named("link", &mode.name) }))
            .collect();
        Some(self.templates.render("linking.h", &json!({ "modes": links, "calls": calls })))
    }
}

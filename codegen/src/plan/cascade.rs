//! Sequences on several chips that share a clock.

use super::call::{Action, Call, Condition, Kind, Order};
use super::sequence;
use crate::model::{Cascade, Model, Setting};

pub fn calls(model: &Model) -> Option<Call> {
    let cascade = model.cascade.as_ref()?;
    let alone = sequence::call(model, &model.sequences[cascade.sequence]);
    let doc = vec![
        format!("Runs {} on chips that share a clock, of which the first leads.", alone.name),
        "Each step goes to the followers and then to the leader, before the next begins.".into(),
    ];
    let actions = alone.actions.iter().map(|action| on_all(cascade, action)).collect();
    Some(Call { name: alone.name.join("cascade"), kind: Kind::Cascade, doc, actions, ..alone })
}

fn on_all(cascade: &Cascade, action: &Action) -> Action {
    let on_each = match action {
        Action::Wait(_) => return action.clone(),
        Action::Send(send) if send.command == cascade.command => {
            let in_role = |role: &[Setting]| {
                vec![Action::send(send.command, send.start, &[&send.changes, role].concat())]
            };
            let (then, otherwise) = (in_role(&cascade.leader), in_role(&cascade.follower));
            Action::If { condition: Condition::IsLeader, then, otherwise }
        }
        _ => action.clone(),
    };
    Action::EachChip(Order::LeaderLast, vec![on_each])
}

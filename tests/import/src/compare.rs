//! Pairs the calls and fields of the two sides by their names, and compares what they do.

use crate::{Call, Field, buses::Transfer};

const PAYLOADS: usize = 64;

#[derive(Debug, PartialEq)]
enum Value {
    Number(i128),
    Variant(String),
    /// Their getter tells the code.
    Undefined(Option<i128>),
}

impl Value {
    fn of(text: &str) -> Self {
        let number = |text: &str| {
            let mut words = text.split(|c: char| !c.is_alphanumeric() && c != '-' && c != '_');
            words.find_map(|word| word.parse().ok().or(word.parse::<bool>().ok().map(i128::from)))
        };
        let inner = text.strip_prefix("Ok(").unwrap_or(text);
        match number(inner) {
            code if text.starts_with("Err(") => Self::Undefined(code),
            Some(number) => Self::Number(number),
            None => Self::Variant(letters(inner)),
        }
    }

    /// Where they fail to read a code, we may keep it.
    fn agrees_with(&self, theirs: &Self) -> bool {
        match (self, theirs) {
            (Self::Variant(ours), Self::Variant(theirs)) => is_name_for(ours, theirs, "value"),
            (Self::Undefined(_), Self::Undefined(_)) => true,
            (Self::Number(ours), Self::Undefined(code)) => Some(*ours) == *code,
            _ => self == theirs,
        }
    }
}

fn letters(name: &str) -> String {
    name.replace(|c: char| !c.is_alphanumeric(), "").to_lowercase()
}

/// Whether it is that name, or what the import renames it to.
fn is_name_for(ours: &str, theirs: &str, kind: &str) -> bool {
    let theirs = letters(theirs);
    [format!("n{theirs}"), format!("{theirs}{kind}"), theirs].contains(&letters(ours))
}

/// Our name is longer for an alias, and for a copy that is written out.
fn is_same_call(ours: &Call, theirs: &Call) -> bool {
    let (ours_sent, theirs_sent) = (&ours.transfer, &theirs.transfer);
    let has_address = |opcode: &[u8]| {
        let bytes = theirs_sent.address.to_be_bytes();
        let sign = if theirs_sent.address < 0 { 0xFF } else { 0 };
        !opcode.is_empty()
            && bytes.strip_suffix(opcode).is_some_and(|high| high.iter().all(|&byte| byte == sign))
    };
    letters(ours.name).starts_with(&letters(theirs.name))
        && ours.index == theirs.index
        && ours_sent.read == theirs_sent.read
        && ours_sent.written.strip_suffix(&theirs_sent.written[..]).is_some_and(has_address)
}

pub fn all(theirs: &[Call], ours: &[Call]) {
    assert!(!theirs.is_empty());
    for call in ours {
        let is_theirs = theirs.iter().any(|theirs| is_same_call(call, theirs));
        assert!(is_theirs, "only we have {}: {:02X?}", call.name, call.transfer);
    }
    let (mut random, mut accessors) = (fastrand::Rng::with_seed(14), 0);
    for call in theirs {
        let twins: Vec<_> = ours.iter().filter(|ours| is_same_call(ours, call)).collect();
        assert!(!twins.is_empty(), "only they have {}: {:02X?}", call.name, call.transfer);
        let sent: Vec<_> = twins.iter().flat_map(|twin| &twin.sent).collect();
        let reply: Vec<_> = twins.iter().flat_map(|twin| &twin.reply).collect();
        let sizes = (call.transfer.written.len(), call.transfer.read);
        for (fields, ours, size) in [(&call.sent, sent, sizes.0), (&call.reply, reply, sizes.1)] {
            // Only what is sent needs setters.
            let is_reply = std::ptr::eq(fields, &call.reply);
            for field in fields.iter().filter(|field| !is_reply || matches!(field, Field::Get(..)))
            {
                for _ in 0..PAYLOADS {
                    let payloads = [(); 2].map(|()| (0..size).map(|_| random.u8(..)).collect());
                    compare(call.name, field, &ours, &payloads);
                }
                accessors += 1;
            }
        }
    }
    println!("{} calls and {accessors} getters and setters agree", theirs.len());
}

/// The accessor of the field `name`, or those of its parts from the least significant.
fn parts<T: Copy>(name: &str, all: impl Iterator<Item = (&'static str, T)> + Clone) -> Vec<T> {
    let named = |name: &str| all.clone().find(|(ours, _)| is_name_for(ours, name, "field"));
    let cut = || (0..).map_while(|part| named(&format!("{name}{part}"))).collect();
    let found: Vec<_> = named(name).map_or_else(cut, |whole| vec![whole]);
    assert!(!found.is_empty(), "we have no accessor for {name}");
    found.into_iter().map(|(_, accessor)| accessor).collect()
}

fn joined(parts: Vec<Value>) -> Value {
    let join = |high, low| match (high, low) {
        (Value::Number(high), Value::Number(low)) => Value::Number(high << 64 | low),
        other => panic!("these are no parts of a number: {other:?}"),
    };
    parts.into_iter().rev().reduce(join).unwrap()
}

fn compare(call: &str, theirs: &Field, ours: &[&Field], [bytes, other]: &[Vec<u8>; 2]) {
    match *theirs {
        Field::Get(name, get) => {
            let getters = ours.iter().filter_map(|field| match field {
                Field::Get(name, get) => Some((*name, *get)),
                _ => None,
            });
            let ours =
                joined(parts(name, getters).iter().map(|get| Value::of(&get(bytes))).collect());
            let theirs = Value::of(&get(bytes));
            assert!(
                ours.agrees_with(&theirs),
                "{call}.{name} of {bytes:02X?}: {ours:?}, not {theirs:?}"
            );
        }
        Field::Set(name, set) => {
            let setters = ours.iter().filter_map(|field| match field {
                Field::Copy(name, copy) => Some((*name, *copy)),
                _ => None,
            });
            let (mut changed, mut codes) = (bytes.clone(), Vec::new());
            for copy in parts(name, setters) {
                // The other payload may hold no value of the field.
                let Some((code, next)) = copy(&changed, other) else { return };
                changed = next;
                codes.push(Value::of(&code));
            }
            let Value::Number(code) = joined(codes) else { panic!("{call}.{name} has no code") };
            if let Some(theirs) = set(bytes, code) {
                assert_eq!(changed, theirs, "{call}.{name} = {code} in {bytes:02X?}");
            }
        }
        Field::Copy(..) => unreachable!("that is ours"),
    }
}

/// The transfers of the guide's rows, whose addresses have one byte.
#[allow(dead_code, reason = "another folder of manifests has no guide")]
pub fn rows(theirs: &[Vec<Transfer>], ours: &[Vec<Transfer>]) {
    assert!(!theirs.is_empty());
    let on_bus = |Transfer { address, written, read }: &Transfer| Transfer {
        address: 0,
        written: [&[*address as u8], &written[..]].concat(),
        read: *read,
    };
    let theirs: Vec<Vec<_>> = theirs.iter().map(|row| row.iter().map(on_bus).collect()).collect();
    assert_eq!(ours, theirs);
}

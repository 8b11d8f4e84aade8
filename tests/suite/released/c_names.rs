//! Turns a list in `tests/released/c/names/` into C that builds only if every name is as listed.

/// Each header, with a file that includes it alone and uses its names.
pub fn sources(list: &str) -> impl Iterator<Item = (&str, String)> {
    list.strip_prefix("header ").unwrap().split("\nheader ").map(|section| {
        let (header, lines) = section.split_once('\n').unwrap();
        let uses: String = lines.lines().map(uses).collect();
        (
            header,
            format!("#include \"{header}\"\n#include <stddef.h>\ntypedef int not_empty;\n{uses}"),
        )
    })
}

fn uses(line: &str) -> String {
    let (kind, rest) = line.split_once(' ').unwrap();
    let each_word = |spell: fn(&str) -> String| rest.split(' ').map(spell).collect();
    match kind {
        "macros" => each_word(|name| format!("#ifndef {name}\n#error {name} is gone\n#endif\n")),
        "enumerators" => each_word(|pair| {
            let (name, value) = pair.split_once('=').unwrap();
            assertion(name, &format!("{name} == {value}"))
        }),
        "type" => format!("typedef {rest} *released_{rest};\n"),
        "struct" => same_members(rest),
        "function" => {
            let (head, parameters) = rest.split_once('(').unwrap();
            let name = last_word(head);
            let result = head.strip_suffix(name).unwrap();
            format!("{result}(*released_{name})({parameters} = {name};\n")
        }
        _ => panic!("{line}"),
    }
}

/// Members keep their type and their place, on which positional initialisers rest.
fn same_members(definition: &str) -> String {
    let (name, members) = definition.split_once(' ').unwrap();
    let same = |declaration: &str| {
        let member = last_word(declaration.split([')', '[']).next().unwrap());
        // Pointers to different types cannot be compared.
        let condition = format!(
            "offsetof({name}, {member}) == offsetof(released_{name}, {member}) && \
             sizeof(&(({name} *)0)->{member} == &((released_{name} *)0)->{member}) > 0"
        );
        assertion(&format!("{name}_{member}"), &condition)
    };
    let checks: String = members.split_terminator(';').map(same).collect();
    format!("typedef struct {{ {members} }} released_{name};\n{checks}")
}

fn assertion(name: &str, condition: &str) -> String {
    format!("typedef char unchanged_{name}[{condition} ? 1 : -1];\n")
}

fn last_word(text: &str) -> &str {
    text.rsplit([' ', '*']).next().unwrap()
}

# Prints SDCC's assembly of a driver without the functions and tables that a program never reaches.
#
#     awk -f prune.awk PROGRAM.asm... DRIVER.asm

function use(line, owner,    name) {
    sub(/;.*/, "", line)
    while (match(line, /_[A-Za-z0-9_]+/)) {
        name = substr(line, RSTART, RLENGTH)
        line = substr(line, RSTART + RLENGTH)
        uses[owner] = uses[owner] " " name
    }
}

function reach(owner,    names, count, i) {
    if (!(owner in is_reached)) {
        is_reached[owner] = 1
        count = split(uses[owner], names, " ")
        for (i = 1; i <= count; i++) reach(names[i])
    }
}

# The program, and whatever of the driver is no function or table, have the owner "".
FILENAME != ARGV[ARGC - 1] { if ($1 != ".globl") use($0, ""); next }
$1 == ";" && $2 == "function" { owner = "_" $3 }
$1 == ".area" { owner = ""; has_tables = $2 == "CONST" }
has_tables && $1 ~ /^_.*:$/ { owner = substr($1, 1, length($1) - 1) }
{
    text[++lines] = $0
    # The first function names the registers for all.
    owners[lines] = $1 == ".globl" ? $2 : $1 ~ /^ar[0-7]$/ && $2 == "=" ? "" : owner
    if ($1 != ".globl") use($0, owner)
}

END {
    reach("")
    for (line = 1; line <= lines; line++)
        if (owners[line] in is_reached) print text[line]
}

# shellcheck shell=bash
# loadTable(), in scenes and sketches alike.

# table_is FILE OPTIONS TEXT: both languages give TEXT for the last row's cells and its price.
table_is() {
    local last='t.getRow(t.getRowCount() - 1)'
    local line="print(t.columns.join('|'), t.getRowCount(), $last.get(0), $last.getNum('price'))"
    echo "let t = loadTable('$1', $2); $line" >scene.txt
    echo "let t; function preload() { t = loadTable('$1', $2) } function setup() { $line }" >sketch.js
    for input in scene.txt sketch.js; do
        expect_status 0 p5render "$input" --dry-run
        expect_stderr "$3"
    done
}

test_tables_as_spreadsheets_save_them() {
    printf '\xef\xbb\xbfname,price\r\n\r\ntea,\r\n,\r\n"caf\xc3\xa9, ""x""",2.5\r\n' >marked.csv
    table_is marked.csv "'csv', 'header'" 'name|price 3 café, "x" 2.5'
    printf 'name\tprice\rcafé\t2.5' | iconv -f UTF-8 -t UTF-16 >unicode.txt
    table_is unicode.txt "'header'" 'name|price 1 café 2.5'
    printf 'name;price\na, b;1,5\ncaf\xe9;1.234,5\n' >german.csv
    table_is german.csv "'csv', 'header'" 'name|price 2 café 1234.5'
    printf 'sep=|\nname|price\ntea|3\n' >declared.csv
    table_is declared.csv "'header'" 'name|price 1 tea 3'
}

test_a_table_that_p5_reads_stays_as_p5_reads_it() {
    printf 'name,price\na;b;c,1\nd;e;f,2 kg\n' >tags.csv
    table_is tags.csv "'header'" 'name|price 2 d;e;f 2'
    printf 'name;price\ntea;1,5\n' >told.csv
    echo "let t; function preload() { t = loadTable('told.csv', 'ssv', 'header') }
        function setup() { print('price', t.getNum(0, 1) * 2) }" >sketch.js
    expect_status 0 p5render sketch.js --dry-run
    expect_stderr 'price 2'
    expect_stderr "so '1,5' counts as 1"
}

test_a_line_end_inside_a_cell_is_as_in_p5() {
    printf 'name,price\r\n"a\r\nb",1\r\n' >lines.csv
    echo "print('length', loadTable('lines.csv').get(1, 0).length)" >scene.txt
    echo "function setup() { loadTable('lines.csv', t => print('length', t.get(1, 0).length)) }" >a.js
    for input in scene.txt a.js; do
        expect_status 0 p5render "$input" --dry-run
        expect_stderr 'length 3'
    done
    expect_status 0 p5render a.js --p5 2 --dry-run
    expect_stderr 'length 4'
}

# table_says STATUS CONTENT EXPRESSION MESSAGE
table_says() {
    printf '%b' "$2" >data.csv
    echo "let t = loadTable('data.csv', 'header'); print($3)" >scene.txt
    expect_status "$1" p5render scene.txt --dry-run
    expect_stderr "$4"
}

test_an_ambiguous_or_broken_table_says_why() {
    table_says 0 '1,5;2,5\n3,5;4,5\n' t.columns 'commas divide its rows into 3 cells, and semicolons into 2'
    table_says 3 'a,b\n1,"1,234"\n' 't.getNum(0, 1)' "cell 2 on line 2 of 'data.csv' is '1,234', whose comma"
    table_says 0 'a,b\n1,"-1,234.5"\n' 't.getNum(0, 1)' '-1234.5'
    table_says 3 'a,b\n"x\ny",1\n2,\n' 't.getNum(1, "b")' "line 4 of 'data.csv' is '', which is not a number"
    table_says 3 'a,b\n1,2\n3,"4\n' 1 "the quote on line 3 of 'data.csv' is never closed"
    table_says 3 'Sales,\na,b\n1,2\n' 't.get(0, "b")' 'if that line is a title, remove it'
    table_says 3 'a,b\n1,2\n' 't.get(0, "c")' "no column 'c'; its header has 'a', 'b'"
    table_says 3 'a,b\n1,2\n' 't.getRow(1)' "'data.csv' has no row 1; it has 1"
    table_says 3 'PK\003\004' 1 'export its sheet as CSV'
}

test_a_scene_searches_a_table() {
    table_says 0 'Name, Price \n  \ntea, 3-\n' 't.getNum(0, "price") * 2' -6
    table_says 0 'k,v\na,1\nb,2\na,3\n' \
        '[for r in t.findRows("a", "k"): r.getNum(1)], t.findRow("b", 0).arr, t.getColumn("v"), t.getArray()[2], !t.findRow("z", 0), t.rows.length' \
        "[1, 3] ['b', '2'] ['1', '2', '3'] ['a', '3'] true 3"
}

"""Each kind of file, in many spellings. All are read with no file name to help."""

import json
import re
from pathlib import Path

import pytest

from cacap_core import load, loads
from tests.formats.graphs import graph_of, short, unordered, workbook

FILES = Path(__file__).parent / "files"
EXPECTED = json.loads((FILES / "expected.json").read_text(encoding="utf-8"))
LETTERS, NUMBERS, FROM_0 = "ab ac cd ce", "12 13 34 35", "01 02 23 24"
CITIES = "New York>Boston|Boston>San José|Boston>Albany"
GRID = "(0, 0)>(0, 1)|(0, 1)>(1, 1)|(0, 1)>(0, 2)"
ROWS = ["0 1 1 0 0", "1 0 0 0 0", "1 0 0 1 1", "0 0 1 0 0", "0 0 1 0 0"]
MATRIX = "\n".join(ROWS)
PAIRS = [("a", "b"), ("a", "c"), ("c", "d"), ("c", "e")]


def table(header, row="{u},{v}", pairs=PAIRS):
    rows = (row.format(i=i, n=i + 1, u=u, v=v) for i, (u, v) in enumerate(pairs))
    return "\n".join([*filter(None, [header]), *rows]) + "\n"


def numbered(header, row):
    return table(header, row, ["12", "13", "34", "35"])


def labelled(top, row, joint=","):
    rows = zip("abcde", ROWS, strict=True)
    return "\n".join([top, *(row.format(v, r.replace(" ", joint)) for v, r in rows)])


# The edges and the links that are meant, and the ways to write them.
KINDS = {
    (NUMBERS, ""): [
        "5 4\n1 2 9\n1 3 2\n3 4 7\n3 5 1",
        "5\n4\n1 2\n1 3\n3 4\n3 5",
        "4\n1 2\n1 3\n3 4\n3 5",
        "1\n5 4\n1 2\n1 3\n3 4\n3 5",
        "5,4\n1,2\n1,3\n3,4\n3,5",
        "n = 5, m = 4\n3 5\n2 1\n1 3\n4 3",
        "Nodes: 5\nEdges: 4\n1 2\n1 3\n3 4\n3 5",
        "4 edges, 5 nodes\n1 2\n1 3\n3 4\n3 5",
        "% from a collection\n5 5 4\n2 1\n3 1\n4 3\n5 3",
        "# Nodes: 5 Edges: 4\n# FromNodeId\tToNodeId\n1\t2\n1\t3\n3\t4\n3\t5",
        "5 4 011\n8 2 7 3 9\n8 1 7\n8 1 9 4 2 5 2\n8 3 2\n8 3 2",
        "5 4 10 2\n1 1 2 3\n1 1 1\n1 1 1 4 5\n1 1 3\n1 1 3",
        "5 4\n2 3 1\n1\n1 4 5\n3\n3",  # with a loop, as some generators leave one
        "c from PACE\np tw 5 4\n1 2\n1 3\nc between\n3 4\n3 5",
        "p sp 5 8\n" + numbered("", "a {u} {v} 7\na {v} {u} 7"),
        "p col 5 8\nn 1 4\n" + numbered("", "e {u} {v}"),
        numbered("", "e {u} {v}"),
        '33D32945 STP File, STP Format Version 1.0\nSECTION Comment\nName "x"\nEND\n'
        "Section Graph\nNodes 5\nEdges 4\n" + numbered("", "E {u} {v} 3") + "End\nEOF",
        "%%MatrixMarket matrix coordinate real general\n% note\n5 5 8\n"
        + numbered("", "{u} {v} 0.5\n{v} {u} 0.5"),
        "%%MatrixMarket matrix array integer general\n5 5\n" + "\n".join(MATRIX.split()),
        "*Vertices 5\n*Edgeslist\n1 2 3\n3 4 5",
        "*Network x\n*Vertices 5\n*Arcs\n1 2\n2 1\n*Edges\n1 3\n3 4\n3 5\n*Partition p\n1\n",
        "*Vertices 5\n*Matrix\n" + MATRIX,
        MATRIX.replace(" ", ","),
        MATRIX.replace(" ", "\t"),
        MATRIX.replace(" ", ""),
        MATRIX.replace("1", "2.5").replace("0", "inf"),
        re.sub(r"\d", r"\g<0>.000e+00", MATRIX),
        MATRIX.replace(" ", ";").replace("0", ""),
        "5\n" + MATRIX,
        "My matrix\n" + MATRIX,
        "0 1 1 0 0\n0 0 0 0 0\n0 0 0 1 1\n0 0 0 0 0\n0 0 0 0 0",
        "2 -1 -1 0 0\n-1 1 0 0 0\n-1 0 3 -1 -1\n0 0 -1 1 0\n0 0 -1 0 1",
        "1 1 0 0\n1 0 0 0\n0 1 1 1\n0 0 1 0\n0 0 0 1",  # incidence
        json.dumps([[int(x) for x in row.split()] for row in ROWS]),
        "A = np.array([" + ",\n  ".join(f"[{r.replace(' ', ', ')}]" for r in ROWS) + "])",
        "[[" + "]\n [".join(r.replace(" ", ". ") + "." for r in ROWS) + "]]",
        "A = [" + "; ".join(ROWS) + "];",
        "\n".join(f"[{row}]" for row in ROWS),
        "\\begin{pmatrix}" + " \\\\\n".join(r.replace(" ", " & ") for r in ROWS) + "\\end{pmatrix}",
        "     [,1] [,2] [,3] [,4] [,5]\n" + "\n".join(f"[{i},] {r}" for i, r in enumerate(ROWS, 1)),
        ",1,2,3,4,5\n" + "\n".join(f"{i},{r.replace(' ', ',')}" for i, r in enumerate(ROWS, 1)),
        "1: 2, 3\n3: 4, 5",
        "1 -> 2 3\n3 -> 4 5",
        "1 : [2, 3]\n2 : [1]\n3 : [1, 4, 5]\n4 : [3]\n5 : [3]",
        "N(1) = {2, 3}\nN(3) = {4, 5}",
        "5\n1: 2 3\n2:\n3: 4 5\n4:\n5:",
        "1 2 3\n2 1\n3 1 4 5\n4 3\n5 3",
        "1 -> 2 -> 3\n2 -> 1\n3 -> 1 -> 4 -> 5\n4 -> 3\n5 -> 3",
        "{1: {2, 3}, 3: {4, 5}}",
        "{1: {2: {}, 3: {'weight': 2}}, 3: {4: {}, 5: {}}}",
        "adj = {1: [(2, 0.5), (3, 7)], 3: [(4, 1), (5, 1)], 4: []}",
        "G = Graph({1: [2, 3], 3: [4, 5]})",
        "Graph([(1, 2), (1, 3), (3, 4), (3, 5)], multiedges=False)",
        "EdgeView([(1, 2), (1, 3), (3, 4), (3, 5)])",
        "[(np.int64(1), np.int64(2)), (1, 3), (3, 4), (3, 5)]",
        "import networkx as nx\nG = nx.Graph()\nG.add_edge(1, 2)  # first\n"
        "G.add_edges_from([(1, 3),\n  (3, 4), (3, 5)])\nnx.draw(G)",
        "E = [(1, 2), (1, 3), (3, 4), (3, 5)]\nG = nx.Graph(E)",
        "{{1,2},{1,3},{3,4},{3,5}}",
        "{1,2}, {1,3}, {3,4}, {3,5}",
        "{1,2}\n{1,3}\n{3,4}\n{3,5}",
        "(1 2) (1 3) (3 4) (3 5)",
        "V = {1, ..., 5}, E = {12, 13, 34, 35}",
        "G = (V, E)\nV = {1,2,3,4,5}\nE(G) = {(1,2), (1,3), (3,4), (3,5)}",
        "G = ({1,2,3,4,5}, {{1,2},{1,3},{3,4},{3,5}})",
        "$E = \\{\\{1,2\\}, \\{1,3\\}, \\{3,4\\}, \\{3,5\\}\\}$",
        "Graph[{1 <-> 2, 1 \\[UndirectedEdge] 3, 3 -> 4, UndirectedEdge[3, 5]}]",
        "E = {1-2, 1-3, 3-4, 3-5}",
        "[[1, 1, 3, 3], [2, 3, 4, 5]]",
        '{"source": [1, 1, 3, 3], "target": [2.0, 3.0, 4.0, 5.0]}',
        '{"edges": [[1, 2.0], [1.0, 3], [3, 4, null], [3, 5]]}',
        "1 2, 1 3, 3 4, 3 5",
        "1,2; 1,3; 3,4; 3,5",
        "1,2 1,3 3,4 3,5",
        "1-2 1-3\n3-4 3-5",
        "2-1-3-4\n3−5",
        "1. 1-2\n2. 1-3\n3. 3-4\n4. 3-5",
        "e1 = (1,2)\ne2 = (1,3)\ne3 = (3,4)\ne4 = (3,5)",
        numbered("", "{u}.000000000000000000e+00 {v}.000000000000000000e+00"),
        numbered("A;B", "{u},0;{v}"),
        numbered("a,b", "{u},{v}"),
        numbered("Lähtöpaikka\tMääränpää", "{u}\t{v}"),
        numbered("u v w", "{u} {v} 0.5"),
        numbered("id,foo,bar", "{i},{u},{v}"),
        numbered(",0,1", "{i},{u},{v}"),
        numbered("   u  v", "{i}  {u}  {v}"),
        numbered("% sym unweighted", "{u} {v} 1 99{i}"),
        "id,parent\n1,\n2,1\n3,1\n4,3\n5,3",
        workbook(Sheet1=[(1, 2.0), (1, 3), (3, 4), (3, 5)]),
        workbook(Matrix=[[int(x) for x in row.split()] for row in ROWS]),
    ],
    (FROM_0, ""): [
        "5 4\n0 1\n2 0\n3 2\n2 4",
        "5 4\n1 2\n0\n0 3 4\n2\n2",
        "[[1, 2], [0], [0, 3, 4], [2], [2]]",
        "0 1\n0 2\n2 3\n2 4",
        '{"nodes": [{"group": 1}, {}, {}, {}, {}], "links": ['
        + ",".join(f'{{"source": {u}, "target": {v}}}' for u, v in FROM_0.split())
        + "]}",
    ],
    (LETTERS, ""): [
        "5 4\na b\na c\nc d\nc e",
        *(table("", f"{bullet} {{u}} {{v}}") for bullet in ("-", "*", "•", "{n}.", "{n})")),
        table("My edges:", "- {u} – {v}"),
        table("**Edges:**", "* {u} → {v}"),
        table("Kanten\n------", "{u}—{v}"),
        table("", "{u}\u200b \u2009{v}\u2060"),
        table("", "{u}\u3000{v}"),
        table("", "{u}，{v}"),
        table("", "'{u}', '{v}'"),
        table("", "{u} <-> {v}"),
        table("", "{u} - {v}: 1{i}"),
        table("", "{u} -> {v} ({i}.5)"),
        table("", "{u} -> {v} {n}"),
        table("", "({u}, {v}) {n}"),
        table("From -> To", "{u} -> {v}"),
        "Here you are:\n\n```text\n" + table("") + "```\n\nAnything else?",
        table("edges:", "  - [{u}, {v}]"),
        "a:\n  - b\n  - c\nc:\n  - d\n  - e",
        "- a\n  - b\n  - c\n    - d\n    - e",
        "a\n├── b\n└── c\n    ├── d\n    └── e",
        "a: b(3), c(4)\nc: d(1), e(2)",
        "a => b c\nc => d e",
        "a,b,c\nb\nc,d,e\nd\ne",
        "{a: [b, c], c: [d, e]}",
        "graph = {'a': ['b', 'c'],\n         'c': ('d', 'e')}",
        '{"a": {"b", "c"}, "c": {"d", "e"}}',
        "E = {ab, ac, cd, ce}",
        "[(“a”, “b”), (“a”, “c”), (“c”, “d”), (“c”, “e”)]",
        *(
            table(header, "{u};{v}")
            for header in (
                "u;v",
                "Quelle;Ziel",
                "origen;destino",
                "Départ;Arrivée",
                "Откуда;Куда",
                "起点;终点",
                "Knoten 1;Knoten 2",
                "router_a;router_b",
                "Huvud;Svans",
                "Netz 2024;\nVon;Nach",
                "sep=;\nSourceNode;TargetNode",
            )
        ),
        table("from to", "{u} {v}"),
        table("# source target", "{u} {v}"),
        table("p,q,km", "{u},{v},{i}"),
        table("km,To,From", "{i},{v},{u}"),
        table("road,x,y", "A{n},{u},{v}"),
        table("Unnamed: 0,p,q", "{i},{u},{v}"),
        table('"V1" "V2"', '"{n}" "{u}" "{v}"'),
        table("", "{i},{u},{v}"),
        table("", "{u},{v},1.5,red"),
        table("", "{u}\tpp\t{v}"),
        table("| From | To |\n|:-----|---:|", "| {u} | {v} |"),
        table("p | q\n--- | ---", "**{u}** | `{v}`"),
        table("", "| {u} | {v} |"),
        table("+---+---+\n| p | q |\n+===+===+", "| {u} | {v} |\n+---+---+"),
        'node,neighbours\na,"b, c"\nc,"d, e"',
        labelled("  a b c d e", "{} {}", " "),
        labelled("node;a;b;c;d;e", "{};{}", ";"),
        labelled("a,b,c,d,e", "{1}"),
        labelled("", "{},{}"),
        labelled("| |a|b|c|d|e|\n|-|-|-|-|-|-|", "|{}|{}|", "|"),
        ",b,a,c,d,e\na,x,,x,,\nb,,x,,,\nc,,x,,x,x\nd,,,x,,\ne,,,x,,",
        'flowchart LR; 1[a] --> 2(b); 1 == text ==> 3((c)):::big\n3 ---|5| 4{d} & 5["e"]',
        "```mermaid\n---\ntitle: T\n---\ngraph\n%% note\nsubgraph S\na---b\nend\n"
        "a -- x --- c\nc-->d\nc <--> e\nb ~~~ e\nstyle a fill:#f00\n```",
        "[&R] ( b , ('d':1e-2, e[note]) c ) a ;",
        "(b,(d,e)c)a",
        "1 a\n2 b\n3 c\n4 d\n5 e\n#\n1 2\n1 3\n3 4 road\n3 5",
        "/* c */ graph /* d */ G { a -- {b c}; c:n -- d, e; b -- e [style=invis] } graph { x }",
        "strict digraph { a -> b -> a -> b; a -> c -> subgraph s { d } -> {}; c -> e }",
        "graph { subgraph s { d } subgraph s { e } c -- subgraph s; b -- a -- c }",
        f'graph {{ a [label="{"long " * 60}"]; x [label=<<b>b</b>>]; x -- a -- c -- {{d e}} }}',
        json.dumps([{"from": u, "to": v} for u, v in PAIRS]),
        json.dumps({"Edges": PAIRS}),
        json.dumps({"edges": [{"u": u, "v": v} for u, v in PAIRS]}),
        json.dumps({"nodes": [{"name": v} for v in "abcde"], "links": PAIRS}),
        json.dumps({"graph": {"nodes": {v: {} for v in "abcde"}, "edges": PAIRS}}),
        json.dumps(
            [{"data": {"id": "box"}}]
            + [{"data": {"id": v, "parent": "box"}} for v in "abcde"]
            + [{"data": {"source": u, "target": v}} for u, v in PAIRS]
        ),
        '{"name": "a", "children": [{"name": "b"}, '
        '{"name": "c", "children": [{"name": "d"}, {"name": "e"}]}]}',
        '/* a\n tree */ {"edges":\u00a0[["a", "b"], // one\n["a", "c"], ["c", "d"], ["c", "e"],],}',
        "var nodes = new vis.DataSet(["
        + ", ".join(f"{{id: {i}, label: '{v}'}}" for i, v in enumerate("abcde"))
        + "]);\nvar edges = new vis.DataSet(["
        + ", ".join(f"{{from: {u}, to: {v}}}" for u, v in FROM_0.split())
        + "]);",
        workbook(About=[["Made in May"]], Data=[[], [None, "Title"], *([None, *r] for r in PAIRS)]),
        workbook(Nodes=[["id", "x"], ["a", 1]], Links=[["source", "target"], *PAIRS]),
        workbook(Import=[[line] for line in table("u,v").split()]),
    ],
    (LETTERS, "bd"): [
        "a: b c\nc: d e\n\nlinks\nb d",
        labelled("edges\n,a,b,c,d,e", "{},{}") + "\nlinks\nb,d",
        "5 4 1\na b\na c\nc d\nc e\nb d",
        "5\na b\na c\nc d\nc e\n1\nb d",
        "E: a-b, a-c, c-d, c-e\nL: b-d",
        "T = {{a,b},{a,c},{c,d},{c,e}}\nL = {{b,d}}",
        "Tree:\na b\na c\nc d\nc e\nCandidate links:\nb d",
        table("## Edges\n\n| u | v |\n|---|---|", "|{u}|{v}|") + "## Links\n|u|v|\n|-|-|\n|b|d|",
        table("edges\nsource,target") + "links\nsource,target\nb,d",
        table("Von;Nach;Art", "{u};{v};Kante") + "b;d;Kandidat",
        table("u,v,is_link", "{u},{v},FALSE") + "b,d,TRUE",
        "graph LR\na --- b & c\nc --- d & e\nb -. maybe .-> d",
        json.dumps({"edges": {"a": ["b", "c"], "c": ["d", "e"]}, "links": [["b", "d"]]}),
        workbook(Kanten=PAIRS, Kandidaten=[("x", "y"), ("b", "d")]),
    ],
    (CITIES, ""): [
        "New York: Boston\nBoston: San José, Albany",
        "New York -> Boston\nBoston -> San José\nBoston -> Albany",
        "New York – Boston\nBoston – San José\nAlbany – Boston",
        "New\u00a0York,Boston\nBoston,San José\nBoston\u200b,Albany",
        "City A\tCity B\nNew York\tBoston\nBoston\tSan José\nBoston\tAlbany",
        "{{New York, Boston}, {Boston, San José}, {Boston, Albany}}",
        "- Boston\n    - New York\n    - San José\n    - Albany",
        "('New York','San José',Albany)Boston;",
    ],
    (GRID, ""): [
        "(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n(0, 1) (0, 2) {}",
        "(0, 0),(0, 1)\n(0, 1),(1, 1)\n(0, 1),(0, 2)",
        "(0, 0) -- (0, 1) -- (1, 1)\n(0, 1) -- (0, 2)",
        "((0, 0), (0, 1))\n((0, 1), (1, 1))\n((0, 1), (0, 2))",
        "{(0, 1): [(0, 0), (1, 1), (0, 2)]}",
        '{"edges": [[[0, 0], [0, 1]], [[0, 1], [1, 1]], [[0, 1], [0, 2]]]}',
        'source,target\n"(0, 0)","(0, 1)"\n"(0, 1)","(1, 1)"\n"(0, 1)","(0, 2)"',
    ],
    # These only look like a header, counts, or some notation.
    ("uv vw wx", ""): ["u,v\nv,w\nw,x", "u v\nv w\nw x", '{"u": ["v"], "v": ["w"], "w": ["x"]}'],
    ("12 23 34", ""): ["1 2 5\n2 3 7\n3 4 1", "1,2,2\n2,3,4\n3,4,1", "((1,2),(2,3),(3,4));"],
    ("AE EL LV", ""): ["A: E\nE: L\nL: V", "A E\nE L\nL V"],
    ("v1>v2|v3>v4|v5>v6", ""): ["v1,v2\nv3,v4\nv5,v6"],
    ("a-1>a-2|a-2>b-1", ""): ["a-1 a-2\na-2 b-1", "a-1,a-2\na-2,b-1", "a-1 - a-2\na-2 - b-1"],
    ("Saint-Denis>Port-Louis", ""): ["Saint-Denis Port-Louis", "Saint-Denis, Port-Louis"],
    ("Hub>Room 1|Hub>Room 2", ""): ["Hub - Room 1\nHub - Room 2", "Hub -> Room 1\nHub -> Room 2"],
    ("1.0>1.1|1.1>2.0", ""): ["1.0 1.1\n1.1 2.0"],
    ("eth:0>eth:1|eth:1>eth:2", ""): ["eth:0 eth:1\neth:1 eth:2"],
    ("#red>b|a>b|b>c", ""): ["a b\n#red b\nb c\n#c d\n#an old note"],
}
# Sentences, printouts and snippets of code.
INFORMAL = {
    "12 23 34 14": [
        "4\n2 2 4\n2 1 3\n2 2 4\n2 1 3",
        "4 4\n1 2\n2 3\n3 4\n4 1\n0 0",
        "4\n1 2\n2 3\n3 4\n4 1\n-1 -1",
        "Exercise 3\n1 2\n2 3\n3 4\n4 1\nEND",
        "1 | 2 4\n2 | 1 3\n3 | 2 4\n4 | 1 3",
        "1 [2, 4]\n2 [1, 3]\n3 [2, 4]\n4 [1, 3]",
        "1: 2 and 4.\n3: 2 and 4.",
        "1 to 2\n2 to 3\n3 to 4\n4 to 1",
        "1 --7-- 2\n2 --8-- 3\n3 --9-- 4\n4 --7-- 1",
        "1 2 2,5\n2 3 1\n3 4 3\n4 1 4",
        "1-2, 2-3, 3-4, 4-1.",
        "1-2: 7\n2-3: 8\n3-4: 9\n4-1: 7",
        "[1] 1--2 2--3 3--4 1--4",
        "1 -- 2;\n2 -- 3;\n3 -- 4 [color=red];\n4 -- 1;",
        "- **1** – **2**\n- **2** – **3**\n- **3** – **4**\n- **4** – **1**",
        "| Edge | Weight |\n|---|---|\n| 1-2 | 7 |\n| 2-3 | 8 |\n| 3-4 | 9 |\n| 4-1 | 7 |",
        "   0  1\n0  1  2\n1  2  3\n2  3  4\n3  4  1",
        "     [,1] [,2]\n[1,]    1    2\n[2,]    2    3\n[3,]    3    4\n[4,]    4    1",
        '{"columns": ["source", "target"], "data": [[1, 2], [2, 3], [3, 4], [4, 1]]}',
        "[[1 2]\n [2 3]\n [3 4]\n [4 1]]",
        "Input: n = 4, edges = [[1,2],[2,3],[3,4],[4,1]]",
        "int[][] edges = {{1,2},{2,3},{3,4},{4,1}};",
        "sage: G = Graph({1:[2,4], 3:[2,4]})\nsage: G.show()",
        "defaultdict(<class 'list'>, {1: [2, 4], 3: [2, 4]})",
        "{(1, 2): 7, (2, 3): 8, (3, 4): 9, (4, 1): 7}",
        'Graph[{1 <-> 2, 2 <-> 3, 3 <-> 4, 4 <-> 1}, VertexLabels -> "Name"]',
    ],
    "ab bc": [
        "[(3, 'a', 'b'), (4, 'b', 'c')]",
        "{'a': None, 'b': 'a', 'c': 'b'}",
        "nodes = ['a','b','c']\nA = [[0,1,0],[1,0,1],[0,1,0]]",
        "  | a b c\n--+------\na | 0 1 0\nb | 1 0 1\nc | 0 1 0",
        "b - a, c",
        workbook(One=[("Id", "Label"), ("a", "A"), ("b", "B")], Two=[("a", "b"), ("b", "c")]),
    ],
    "J.>K.|K.>L.": ["J. K.\nK. L."],
    "12 23": [",0,1\n0,1,2\n1,2,3"],
    "12 13 23": ["3 3\n1 2\n1 3\n2 3"],
    "01 03 12 23": ["4 4\n0 1 1\n0 3 2\n1 2 3\n2 3 1"],
    "10>12|11>13": ["{10: [12], 11: [13]}"],
    "Ulm>Bonn|Bonn>Kiel": [
        "Ulm - Bonn 3 km\nBonn - Kiel 4 km",
        "Ulm – Bonn (3 km)\nBonn – Kiel (4 km)",
    ],
    "New York>Boston|Boston>San José": [
        "     source    target\n0  New York    Boston\n1    Boston  San José"
    ],
    "Acme>Bolt Inc.|Acme>Trinidad and Tobago": [
        "Acme, Bolt Inc.\nAcme, Trinidad and Tobago",
        "Acme: Bolt Inc., Trinidad and Tobago",
    ],
}
SPELLINGS = [(*meant, text) for meant, texts in KINDS.items() for text in texts]
SPELLINGS += [(edges, "", text) for edges, texts in INFORMAL.items() for text in texts]


@pytest.mark.parametrize(("edges", "links", "content"), SPELLINGS, ids=range(len(SPELLINGS)))
def test_a_spelling(edges, links, content):
    instance = loads(content)
    assert graph_of(instance) == (short(edges), short(links))
    assert set(instance.nodes) == {v for edge in short(edges) for v in edge}


@pytest.mark.parametrize("name", EXPECTED)
def test_a_sample_file_with_and_without_its_name(name):
    meant = unordered(EXPECTED[name]["edges"]), unordered(EXPECTED[name]["links"])
    assert graph_of(load(FILES / name)) == meant
    assert graph_of(loads((FILES / name).read_bytes())) == meant


@pytest.mark.parametrize(
    "network",
    [
        numbered("", "{u} {v}"),
        numbered("from to", "{u} {v}"),
        numbered("Nr;Von;Nach", "{n};{u};{v}"),
        numbered("5 4", "{u} {v}"),
        "1: 2 3\n3: 4 5\n",
        MATRIX + "\n",
    ],
    ids=["pairs", "header", "table", "counts", "adjacency", "matrix"],
)
@pytest.mark.parametrize(
    "around",
    [
        "problem: witness\nname: My tree\nroot = 2\nfinal: 3\n{}",
        "problem witness\nfinal\n3\nedges\n{}root: 2\nname: My tree",
        "name: My tree\n{}final: 3\nroot: 2",
    ],
)
def test_settings_and_sections_may_stand_around_any_typed_network(network, around):
    instance = loads(around.format(network))
    assert graph_of(instance) == (short(NUMBERS), [])
    assert (instance.problem, instance.name) == ("witness", "My tree")
    assert (instance.root, instance.final) == ("2", ("3",))


def test_a_name_that_looks_like_a_tag_makes_no_xml():
    assert loads("<b>x</b>,y\ny,z").nodes == ("<b>x</b>", "y", "z")

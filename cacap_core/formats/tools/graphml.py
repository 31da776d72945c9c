"""GraphML, with the labels, positions and groups of yEd and Graph Online."""

from xml.etree import ElementTree as xml

from cacap_core.formats.attributed import USED, assemble, node_attributes
from cacap_core.formats.draft import Draft, described_pairs, settings_of
from cacap_core.formats.fit import CERTAIN, NONE
from cacap_core.formats.source import Source
from cacap_core.formats.tools import markup
from cacap_core.model.errors import InputError
from cacap_core.model.instance import Instance

_TYPES = {str: "string", int: "int", float: "double"}
_ON_THE_NODE = {"mainText": "label", "positionX": "x", "positionY": "y"}  # from Graph Online


def fit(source: Source) -> int:
    """Any XML that is not known as something else."""
    return CERTAIN if markup.root_of(source.text) not in ("", "gexf") else NONE


def read(source: Source) -> Draft:
    """The first graph. A node that holds a graph of its own is a group."""
    root = markup.parse(source.text)
    graphs = root.findall("graph")
    if root.tag != "graphml" or not graphs:
        raise InputError(
            f"This XML starts with <{root.tag[:40]}>, and holds no GraphML graph. Export the "
            "graph as GraphML or GEXF."
        )
    if root.find(".//hyperedge") is not None:
        raise InputError("The GraphML has hyperedges. Replace them by edges between two nodes.")
    names, defaults = {}, dict[str, dict[str, str]]()
    for key in root.findall("key"):
        names[key.get("id", "")] = name = key.get("attr.name") or key.get("id", "")
        if (default := key.findtext("default")) and name.lower() in USED:
            defaults.setdefault(key.get("for", "all"), {})[name.lower()] = default

    def attributes(element: xml.Element) -> dict[str, str]:
        found = defaults.get("all", {}) | defaults.get(element.tag, {})
        if element.tag == "node":
            found |= {_ON_THE_NODE.get(key, key): text for key, text in element.attrib.items()}
        for data in element.findall("data"):
            found[names.get(data.get("key", ""), data.get("key", "")).lower()] = data.text or ""
            # The desktop yEd writes the first of these, and yEd Live the others.
            labels = [e.text for e in (*data.iter("NodeLabel"), *data.iter("Label.Text"))]
            labels += [e.get("Text") for e in data.iter("Label")]
            if label := next((text for text in labels if text and text.strip()), None):
                found["label"] = label
            for shape in (*data.iter("Geometry"), *data.iter("RectD")):
                found.update(shape.attrib)
        if element.find("graph/node") is not None:
            found["isgroup"] = "1"
        return found

    graph, nodes = graphs[0], dict[str | None, dict[str, str]]()
    for node in graph.iter("node"):
        if node.get("id") in nodes or not node.get("id"):
            raise InputError(f"GraphML node number {len(nodes) + 1} needs an id of its own.")
        nodes[node.get("id")] = attributes(node)
    edges = [(e.get("source"), e.get("target"), attributes(e)) for e in graph.iter("edge")]
    draft = assemble(attributes(graph), nodes, edges, graph.get("edgedefault") == "directed")
    draft.note_other_graphs(len(graphs))
    return draft


def write(instance: Instance) -> str:
    """GraphML with the names as node ids."""
    root = xml.Element("graphml", xmlns="http://graphml.graphdrawing.org/xmlns")
    graph = xml.Element("graph", edgedefault="undirected")
    declared: set[str] = set()

    def describe(element: xml.Element, attributes: dict[str, str | int | float]) -> None:
        for name, value in attributes.items():
            if name not in declared:
                declared.add(name)
                about = {"for": element.tag, "attr.name": name, "attr.type": _TYPES[type(value)]}
                xml.SubElement(root, "key", about, id=name)
            xml.SubElement(element, "data", key=name).text = str(value)

    describe(graph, {**settings_of(instance)})
    for v, more in node_attributes(instance).items():
        describe(xml.SubElement(graph, "node", id=v), more)
    for u, v, about in described_pairs(instance):
        describe(xml.SubElement(graph, "edge", source=u, target=v), {**about})
    root.append(graph)
    xml.indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{xml.tostring(root, "unicode")}\n'

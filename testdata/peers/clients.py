"""Asks the endpoint in argv[1] with SPARQLWrapper and RDFLib, and prints the animals that each way of asking finds."""

import sys

from rdflib import RDF, Graph, Namespace
from rdflib.graph import DATASET_DEFAULT_GRAPH_ID
from rdflib.plugins.stores.sparqlstore import SPARQLStore, SPARQLUpdateStore
from SPARQLWrapper import CSV, JSON, N3, POST, POSTDIRECTLY, RDFXML, TSV, TURTLE, URLENCODED, XML, SPARQLWrapper

ENDPOINT, E = sys.argv[1], Namespace("http://e/")
SELECT = "SELECT ?x { ?x a <http://e/Animal> }"
CONSTRUCT = "CONSTRUCT WHERE { ?x a <http://e/Animal> }"


def show(way, animals):
    print(way, *sorted(str(animal).strip("<>").removeprefix(str(E)) for animal in animals))


def wrapped(text, form=None, encoding=None):
    client = SPARQLWrapper(ENDPOINT)
    client.setQuery(text)
    if form:
        client.setReturnFormat(form)
    if encoding:
        client.setMethod(POST)
        client.setRequestMethod(encoding)
    return client.query()


def from_json(reply):
    return [row["x"]["value"] for row in reply.convert()["results"]["bindings"]]


show("xml", [uri.firstChild.data for uri in wrapped(SELECT, XML).convert().getElementsByTagName("uri")])
show("json", from_json(wrapped(SELECT, JSON)))
for form in CSV, TSV:
    show(form, wrapped(SELECT, form).convert().decode().split()[1:])
for form in TURTLE, N3:
    show(form, Graph().parse(data=wrapped(CONSTRUCT, form).convert(), format="turtle").subjects())
show(RDFXML, wrapped(CONSTRUCT, RDFXML).convert().subjects())
for encoding in URLENCODED, POSTDIRECTLY:
    wrapped(f"INSERT DATA {{ <{E[encoding]}> a <http://e/Dog> }}", encoding=encoding)
    show("added", from_json(wrapped(SELECT, JSON, encoding)))
    wrapped(f"DELETE DATA {{ <{E[encoding]}> a <http://e/Dog> }}", encoding=encoding)

remote = Graph(SPARQLStore(ENDPOINT), identifier=DATASET_DEFAULT_GRAPH_ID)
show("store", remote.subjects(RDF.type, E.Animal))
show("store-select", [row.x for row in remote.query(SELECT)])
show("store-construct", remote.query(CONSTRUCT).graph.subjects())
writable = SPARQLUpdateStore(ENDPOINT, ENDPOINT)
Graph(writable, identifier=E.kennel).add((E.fido, RDF.type, E.Dog))
show("store-graph", Graph(writable, identifier=E.kennel).subjects(RDF.type, E.Dog))
show("store-added", remote.subjects(RDF.type, E.Animal))
show("graph-store", Graph().parse(ENDPOINT.removesuffix("sparql") + "data?default").subjects(RDF.type, E.Animal))

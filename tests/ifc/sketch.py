"""Tiny IFC files written as text, so that a test can write what no library would."""

import numpy as np

MILLIMETRE = "IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.)"
METRE = "IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)"


def reals(values):
    return "(" + ",".join(f"{value:.15E}" for value in values) + ")"


def refs(values):
    return "(" + ",".join(values) + ")"


def converted(name, metres):
    def unit(sketch):
        factor = sketch.add(f"IFCMEASUREWITHUNIT(IFCLENGTHMEASURE({metres}),{sketch.add(METRE)})")
        powers = sketch.add("IFCDIMENSIONALEXPONENTS(1,0,0,0,0,0,0)")
        return f"IFCCONVERSIONBASEDUNIT({powers},.LENGTHUNIT.,'{name}',{factor})"

    return unit


class Sketch:
    def __init__(self, schema="IFC4", units=(MILLIMETRE,)):
        self.schema = schema
        self.records = []
        self.context = self.add(
            f"IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-5,{self.axes()},$)"
        )
        units = [self.add(unit(self) if callable(unit) else unit) for unit in units]
        assignment = self.add(f"IFCUNITASSIGNMENT({refs(units)})")
        self.root("IFCPROJECT", f"'Project',$,$,$,$,({self.context}),{assignment}")

    def add(self, record):
        self.records.append(record)
        return f"#{len(self.records)}"

    def replace(self, ref, record):
        self.records[int(ref[1:]) - 1] = record

    def root(self, kind, rest):
        return self.add(f"{kind}('{len(self.records) + 1:022}',$,{rest})")

    def point(self, at):
        return self.add(f"IFCCARTESIANPOINT({reals(at)})")

    def direction(self, ratios):
        return "$" if ratios is None else self.add(f"IFCDIRECTION({reals(ratios)})")

    def axes(self, at=(0, 0, 0), z=None, x=None):
        return self.add(
            f"IFCAXIS2PLACEMENT3D({self.point(at)},{self.direction(z)},{self.direction(x)})"
        )

    def place(self, at=(0, 0, 0), within="$", z=None, x=None):
        return self.add(f"IFCLOCALPLACEMENT({within},{self.axes(at, z, x)})")

    def polyline(self, *points):
        return self.add(f"IFCPOLYLINE({refs(map(self.point, points))})")

    def box(self, size=(300, 400, 3000), at=(0, 0, 0)):
        """An extrusion upwards from the middle of its base."""
        profile = self.add(f"IFCRECTANGLEPROFILEDEF(.AREA.,'R',$,{reals(size[:2])[1:-1]})")
        return self.extrude(profile, size[2], at)

    def extrude(self, profile, depth, at=(0, 0, 0)):
        up = self.direction((0, 0, 1))
        return self.add(f"IFCEXTRUDEDAREASOLID({profile},{self.axes(at)},{up},{depth:.15E})")

    def body(self, *items):
        return self.add(f"IFCSHAPEREPRESENTATION({self.context},'Body','SweptSolid',{refs(items)})")

    def mapped(self, body, at=(0, 0, 0), x=None, y=None):
        source = self.add(f"IFCREPRESENTATIONMAP({self.axes()},{body})")
        target = self.add(
            "IFCCARTESIANTRANSFORMATIONOPERATOR3D("
            f"{self.direction(x)},{self.direction(y)},{self.point(at)},$,$)"
        )
        return self.add(f"IFCMAPPEDITEM({source},{target})")

    def element(self, kind="IFCCOLUMN", name="K1", items=None, place=None, rest="$,$"):
        items = [self.box()] if items is None else items
        shape = self.add(f"IFCPRODUCTDEFINITIONSHAPE($,$,({self.body(*items)}))") if items else "$"
        return self.root(kind, f"'{name}',$,$,{place or self.place()},{shape},{rest}")

    def storey(self, name, z, *elements, elevation="$"):
        place = self.place((0, 0, z))
        storey = self.root("IFCBUILDINGSTOREY", f"'{name}',$,$,{place},$,$,$,{elevation}")
        if elements:
            self.root("IFCRELCONTAINEDINSPATIALSTRUCTURE", f"$,$,{refs(elements)},{storey}")
        return storey

    def aggregate(self, whole, *parts):
        self.root("IFCRELAGGREGATES", f"$,$,{whole},{refs(parts)}")

    def material(self, name):
        return self.add(f"IFCMATERIAL('{name}',$,$)")

    def make_of(self, element, material):
        self.root("IFCRELASSOCIATESMATERIAL", f"$,$,({element}),{material}")

    def properties(self, **values):
        return refs(
            self.add(f"IFCPROPERTYSINGLEVALUE('{name}',$,{value}{'' if ',' in value else ',$'})")
            for name, value in values.items()
        )

    def pset(self, **values):
        return self.root("IFCPROPERTYSET", f"'Set',$,{self.properties(**values)}")

    def define(self, element, definition):
        self.root("IFCRELDEFINESBYPROPERTIES", f"$,$,({element}),{definition}")

    def text(self):
        data = "".join(f"#{n}={record};\n" for n, record in enumerate(self.records, 1))
        return (
            "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\n"
            f"FILE_NAME('','',$,$,'','',$);\nFILE_SCHEMA(('{self.schema}'));\nENDSEC;\n"
            f"DATA;\n{data}ENDSEC;\nEND-ISO-10303-21;\n"
        )

    def write(self, folder, name="m.ifc"):
        path = folder / name
        path.write_text(self.text(), encoding="utf-8")
        return path


def bounds(mesh, origin=0.0):
    return np.array([mesh.vertices.min(axis=0), mesh.vertices.max(axis=0)]) + origin


def by_name(source):
    return {part.name: part for part in source.parts}

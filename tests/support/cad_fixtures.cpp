#include "tests/support/cad_fixtures.h"

#include "core/cad/exchange.h"
#include "core/io/files.h"

#include <BRepAlgoAPI_Cut.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_Transform.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepPrimAPI_MakeTorus.hxx>
#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <IGESControl_Controller.hxx>
#include <IGESControl_Writer.hxx>
#include <Interface_Static.hxx>
#include <STEPControl_Writer.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS_Compound.hxx>
#include <gp_Pln.hxx>

namespace caspian::test {
namespace {

TopoDS_Shape sheet(double x0, double x1, double y0, double y1) {
    return BRepBuilderAPI_MakeFace(gp_Pln(), x0, x1, y0, y1).Shape();
}

TopoDS_Shape drilled(const TopoDS_Shape& shape, const gp_Pnt& base, double radius) {
    return BRepAlgoAPI_Cut(shape, BRepPrimAPI_MakeCylinder(gp_Ax2(base, gp::DZ()), radius, 20).Shape()).Shape();
}

TopoDS_Shape plate() {
    return drilled(drilled(sheet(0, 60, 0, 30), {15, 15, -1}, 5), {45, 15, -1}, 5);
}

TopoDS_Shape tilted(const TopoDS_Shape& shape) {
    gp_Trsf turn;
    turn.SetRotation(gp_Ax1({3, -4, 5}, {1, 2, 3}), 1.1);
    return BRepBuilderAPI_Transform(shape, turn).Shape();
}

TopoDS_Shape together(const std::vector<TopoDS_Shape>& shapes) {
    TopoDS_Compound compound;
    BRep_Builder().MakeCompound(compound);
    for (const TopoDS_Shape& shape : shapes)
        BRep_Builder().Add(compound, shape);
    return TopoDS_Shape(compound);
}

TopoDS_Shape shapeOf(Fixture fixture) {
    switch (fixture) {
    case Fixture::PlateWithHoles:
        return plate();
    case Fixture::TiltedPlate:
        return tilted(plate());
    case Fixture::Wireframe: {
        std::vector<TopoDS_Shape> edges;
        const TopoDS_Shape face = plate();
        for (TopExp_Explorer edge(face, TopAbs_EDGE); edge.More(); edge.Next())
            edges.push_back(edge.Current());
        return together(edges);
    }
    case Fixture::UnsewnFaces:
        return together({sheet(0, 10, 0, 20), sheet(10, 25, 0, 10), sheet(10, 25, 10, 20)});
    case Fixture::ObliqueExtrusion:
        return BRepPrimAPI_MakePrism(plate(), gp_Vec(2, 1, 7)).Shape();
    case Fixture::Cone:
        return tilted(BRepPrimAPI_MakeCone(8, 4, 10).Shape());
    case Fixture::HalfCone:
        return BRepPrimAPI_MakeCone(8, 4, 10, M_PI).Shape();
    case Fixture::Sphere:
        return BRepPrimAPI_MakeSphere(5).Shape();
    case Fixture::TorusPart:
        return tilted(BRepPrimAPI_MakeTorus(10, 2, 2.0).Shape());
    case Fixture::BlockWithPocket:
        return drilled(BRepPrimAPI_MakeBox(30, 20, 10).Shape(), {10, 10, 6}, 3);
    default:
        return BRepPrimAPI_MakeCylinder(5, 10, 2.0).Face();
    }
}

} // namespace

std::string cadFile(Fixture fixture, CadFormat format) {
    const TopoDS_Shape shape = shapeOf(fixture);
    const cad::ExchangeScope scope;
    const cad::MemoryFile file;
    if (format == CadFormat::Step) {
        STEPControl_Writer writer;
        Interface_Static::SetCVal("write.step.unit", "MM");
        writer.Model(true);
        writer.Transfer(shape, STEPControl_AsIs);
        writer.Write(file.name().c_str());
    } else if (format == CadFormat::Iges) {
        IGESControl_Controller::Init();
        IGESControl_Writer writer("MM");
        writer.AddShape(shape);
        writer.Write(file.name().c_str());
    } else {
        BRepTools::Write(shape, file.name().c_str());
    }
    return readFile(file.name());
}

} // namespace caspian::test

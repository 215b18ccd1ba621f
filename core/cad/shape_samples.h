#pragma once

#include "core/cad/occ.h"

#include <BRep_Builder.hxx>
#include <TopoDS_Compound.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>

namespace caspian::cad {

std::vector<TopoDS_Face> facesOf(const TopoDS_Shape& shape);
/// Without those that have collapsed to a point.
std::vector<TopoDS_Edge> edgesOf(const TopoDS_Shape& shape);
std::vector<TopoDS_Shape> solidsOf(const TopoDS_Shape& shape);

template <class Shape>
TopoDS_Shape compoundOf(const std::vector<Shape>& shapes) {
    TopoDS_Compound compound;
    BRep_Builder().MakeCompound(compound);
    for (const Shape& shape : shapes)
        BRep_Builder().Add(compound, shape);
    return TopoDS_Shape(compound);
}

std::vector<Vec3> pointsOn(const TopoDS_Edge& edge, int parts = 16);
/// That many parts of each edge.
std::vector<Vec3> pointsOnEdges(const TopoDS_Shape& shape, int parts = 16);
Box boundsOfEdges(const TopoDS_Shape& shape);

/// Whether a face's edges lie along one parameter line. That is what is left where a translator has failed to find a
/// closed surface's seam or pole.
bool hasCollapsed(const TopoDS_Face& face);

/// A face with points on its edges and inside it; recognition asks these, whatever type the surface has.
struct FaceSamples {
    TopoDS_Face face;
    std::vector<Vec3> points;
    /// Inside the face, with the outward normal there.
    std::vector<std::pair<Vec3, Vec3>> normals;
    std::optional<Eigen::Isometry3d> plane;
};

std::vector<FaceSamples> sampleFaces(const TopoDS_Shape& shape);
Box boundsOf(const std::vector<FaceSamples>& faces);

struct Circle {
    Vec3 centre;
    Vec3 axis;
    double radius;
};

/// The circle that points along a curve lie on, if there is one.
std::optional<Circle> circleOf(const std::vector<Vec3>& points);

} // namespace caspian::cad

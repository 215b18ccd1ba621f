#pragma once

#include <string>

namespace caspian::test {

enum class Fixture {
    /// 60 × 30, with holes of radius 5 at (15, 15) and (45, 15).
    PlateWithHoles,
    TiltedPlate,
    Wireframe,
    /// 10 × 20, beside two of 15 × 10.
    UnsewnFaces,
    /// The plate, swept by (2, 1, 7).
    ObliqueExtrusion,
    /// Radii 8 and 4, height 10, about a tilted axis.
    Cone,
    HalfCone,
    /// Radius 5.
    Sphere,
    /// Radii 10 and 2, through 2 radians.
    TorusPart,
    /// 30 × 20 × 10, with a pocket of radius 3 and depth 4.
    BlockWithPocket,
    CurvedShell
};

enum class CadFormat { Step, Iges, Brep };

/// The content of a file that OpenCASCADE makes of a shape, in millimetres.
std::string cadFile(Fixture fixture, CadFormat format);

} // namespace caspian::test

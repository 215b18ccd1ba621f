#pragma once

#include "core/cad/occ.h"
#include "core/import/import_source.h"

#include <TopoDS_Shape.hxx>

namespace caspian::cad {

/// Works out what a CAD shape is, and gives the source its offers and any refusal. The offers' patches are the shape's
/// times `scale`.
void addOffers(ImportSource& source, const TopoDS_Shape& shape, double scale, const Job& job);

} // namespace caspian::cad

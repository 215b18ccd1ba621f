#include "core/io/dxf_entities.h"

#include "core/base/angle.h"
#include "core/spline/construct.h"
#include "core/spline/cubic_through.h"
#include "core/spline/open_pieces.h"

#include <dxflib/dl_creationadapter.h>
#include <dxflib/dl_dxf.h>
#include <fmt/core.h>

#include <sstream>

namespace caspian::dxf {
namespace {

constexpr int closedFlag = 1;

bool isAnnotation(std::string_view type) {
    constexpr std::array<std::string_view, 22> types{
        "TEXT",  "MTEXT",    "RTEXT",   "ARCALIGNEDTEXT", "ATTDEF",    "ATTRIB",     "LEADER", "MLEADER",
        "POINT", "HATCH",    "SOLID",   "MULTILEADER",    "TOLERANCE", "ACAD_TABLE", "XLINE",  "RAY",
        "IMAGE", "VIEWPORT", "WIPEOUT", "OLE2FRAME",      "SEQEND",    "VERTEX"};
    return contains(types, type) || type.ends_with("DIMENSION");
}

/// A line, or the arc whose bulge is the tangent of a quarter of its angle, counter-clockwise if positive.
Figure polylineSegment(const Vec3& start, const Vec3& end, double bulge) {
    if (std::abs(bulge) < 1e-7)
        return Nurbs::multilinear({start, end});
    const Vec3 centre = (start + end) / 2 + (1 / bulge - bulge) / 4 * Vec3::UnitZ().cross(end - start);
    const Vec3 arm = start - centre;
    return Conic{centre, arm, std::copysign(1.0, bulge) * Vec3::UnitZ().cross(arm), 0, 4 * std::atan(std::abs(bulge))};
}

/// Gives records to dxflib, and makes an entity of what it reports.
class EntityBuilder : public DL_CreationAdapter {
public:
    /// `records` is an entity's record, with its vertices if it is a POLYLINE.
    Entity build(std::span<const Record> records) {
        const Record& record = records.front();
        entity_ = {&record, "0", ""};
        vertices_.clear();
        spline_ = {{{3, {}}}, {}, {}};
        fitPoints_.clear();
        feed(record);
        entity_.layer = getAttributes().getLayer();
        entity_.linetype = getAttributes().getLinetype();
        if (record.type == "SPLINE")
            finishSpline();
        if (record.type.ends_with("POLYLINE"))
            finishPolyline(records.subspan(1));
        return entity_;
    }

private:
    /// The group that says how many of another follow.
    struct Tally {
        int code;
        int countedCode;
    };

    void feed(const Record& record) {
        const std::vector<Tally> tallies = record.type == "SPLINE" ? std::vector<Tally>{{72, 40}, {73, 10}, {74, 11}}
                                           : record.type == "LWPOLYLINE" ? std::vector<Tally>{{90, 10}}
                                                                         : std::vector<Tally>();
        for (const int x : {10, 11})
            if (record.count(x) != record.count(x + 10))
                throw record.error(
                    fmt::format("A point of this {} lacks its x or its y. Export the file again.", record.type));
        std::stringstream text;
        const auto write = [&](int code, const std::string& value) {
            // dxflib never gets past a line that is too long for it.
            text << std::to_string(code) << '\n'
                 << value.substr(0, std::min<std::size_t>(value.find('\n'), DL_DXF_MAXLINE / 2)) << '\n';
        };
        write(0, record.type);
        // dxflib allocates what a tally says, and without one keeps the last entity's points. So it gets true ones.
        for (const Tally& tally : tallies) {
            const int declared = record.integer(tally.code);
            const int found = record.count(tally.countedCode);
            if (declared > found)
                throw record.error(fmt::format("This {} announces {} values and holds {}. Export the file again.",
                                               record.type, declared, found));
            write(tally.code, std::to_string(found));
        }
        for (const Group& group : record.groups)
            if (std::none_of(tallies.begin(), tallies.end(), [&](const Tally& one) { return one.code == group.code; }))
                write(group.code, group.value);
        write(0, "EOF");
        library_.in(text, this);
    }

    Vec3 normal() {
        const Vec3 direction(getExtrusion()->getDirection());
        return direction.isZero() ? Vec3::UnitZ() : direction.normalized();
    }

    /// From the entity's own coordinates to its block's, by DXF's arbitrary axis algorithm. A mirrored entity has the
    /// normal (0, 0, −1), and so its x runs backwards.
    Eigen::Affine3d objectFrame() {
        const Vec3 z = normal();
        const Vec3 x = Vec3::Unit(z.head<2>().cwiseAbs().maxCoeff() < 1.0 / 64 ? 1 : 2).cross(z).normalized();
        Eigen::Affine3d frame = Eigen::Affine3d::Identity();
        frame.linear() << x, z.cross(x), z;
        return frame;
    }

    static double sweepBetween(double from, double to) {
        const double sweep = std::fmod(std::fmod(to - from, wholeTurn) + wholeTurn, wholeTurn);
        // A whole turn is often written with six decimals.
        return sweep < 1e-6 && std::abs(to - from) > 1 ? wholeTurn : sweep;
    }

    void addCircularArc(const Vec3& centre, double radius, double from, double sweep) {
        if (entity_.record->count(40) == 0 || radius < 0)
            throw entity_.record->error(
                fmt::format("This {} has no radius, or one below 0. Export the file again.", entity_.record->type));
        from = std::fmod(from, wholeTurn);
        entity_.figures.push_back(
            mapped(Conic{centre, radius * Vec3::UnitX(), radius * Vec3::UnitY(), from, from + sweep}, objectFrame()));
    }

    void addLine(const DL_LineData& line) override {
        entity_.figures.emplace_back(Nurbs::multilinear({{line.x1, line.y1, line.z1}, {line.x2, line.y2, line.z2}}));
    }

    void addArc(const DL_ArcData& arc) override {
        addCircularArc({arc.cx, arc.cy, arc.cz}, arc.radius, arc.angle1 * degree,
                       sweepBetween(arc.angle1 * degree, arc.angle2 * degree));
    }

    void addCircle(const DL_CircleData& circle) override {
        addCircularArc({circle.cx, circle.cy, circle.cz}, circle.radius, 0, wholeTurn);
    }

    void addEllipse(const DL_EllipseData& ellipse) override {
        const Vec3 major(ellipse.mx, ellipse.my, ellipse.mz);
        const double from = std::fmod(ellipse.angle1, wholeTurn);
        const double sweep = sweepBetween(ellipse.angle1, ellipse.angle2);
        entity_.figures.emplace_back(Conic{{ellipse.cx, ellipse.cy, ellipse.cz},
                                           major,
                                           ellipse.ratio * normal().cross(major),
                                           from,
                                           from + (sweep == 0 ? wholeTurn : sweep)});
    }

    void addInsert(const DL_InsertData& insert) override {
        const Eigen::Affine3d turned = objectFrame() * Eigen::Translation3d(insert.ipx, insert.ipy, insert.ipz) *
                                       Eigen::Affine3d(turnAbout(Vec3::UnitZ(), insert.angle * degree));
        entity_.insertion = {insert.name,
                             turned * Eigen::Scaling(insert.sx, insert.sy, insert.sz),
                             insert.colSp * turned.linear().col(0),
                             insert.rowSp * turned.linear().col(1),
                             std::max(insert.cols, 1),
                             std::max(insert.rows, 1)};
    }

    void addPolyline(const DL_PolylineData& polyline) override { flags_ = polyline.flags; }
    void addVertex(const DL_VertexData& vertex) override { vertices_.push_back(vertex); }

    void finishPolyline(std::span<const Record> vertexRecords) {
        constexpr int spatialFlag = 8;
        constexpr int meshFlags = 16 | 64;
        constexpr int splineFrameFlag = 16;
        entity_.isUnread = (flags_ & meshFlags) != 0;
        if (entity_.isUnread)
            return;
        const bool isSpatial = (flags_ & spatialFlag) != 0;
        const Eigen::Affine3d frame = isSpatial ? Eigen::Affine3d::Identity() : objectFrame();
        const double elevation = getExtrusion()->getElevation();
        for (const Record& vertex : vertexRecords)
            if ((vertex.integer(70) & splineFrameFlag) == 0)
                feed(vertex);
        const auto pointOf = [&](const DL_VertexData& vertex) {
            return Vec3(vertex.x, vertex.y, isSpatial ? vertex.z : elevation);
        };
        const int count = countOf(vertices_);
        for (int i = 0; i < ((flags_ & closedFlag) != 0 ? count : count - 1); ++i)
            if (const Vec3 start = pointOf(vertices_[i]), end = pointOf(vertices_[(i + 1) % count]); start != end)
                entity_.figures.push_back(mapped(polylineSegment(start, end, vertices_[i].bulge), frame));
    }

    void addSpline(const DL_SplineData& spline) override {
        spline_.directions[0].degree = static_cast<int>(spline.degree);
        flags_ = spline.flags;
        tangents_ = {{spline.tangentStartX, spline.tangentStartY, spline.tangentStartZ},
                     {spline.tangentEndX, spline.tangentEndY, spline.tangentEndZ}};
    }

    void addControlPoint(const DL_ControlPointData& point) override {
        spline_.points.emplace_back(point.x, point.y, point.z);
        spline_.weights.push_back(point.w);
    }

    void addFitPoint(const DL_FitPointData& point) override { fitPoints_.emplace_back(point.x, point.y, point.z); }
    void addKnot(const DL_KnotData& knot) override { spline_.directions[0].knots.push_back(knot.k); }

    void finishSpline() {
        if (spline_.points.empty())
            interpolateSpline();
        else
            for (const Nurbs& piece : openPieces(checkedSpline()))
                entity_.figures.emplace_back(piece);
        for (const Figure& figure : entity_.figures)
            if (const auto defect = std::get<Nurbs>(figure).defect())
                throw entity_.record->error("In this SPLINE, " + *defect);
    }

    void interpolateSpline() {
        if (fitPoints_.empty())
            throw entity_.record->error("This SPLINE has no points. Export the file again.");
        if ((flags_ & closedFlag) != 0)
            fitPoints_.push_back(fitPoints_.front());
        Box extent;
        for (const Vec3& point : fitPoints_)
            extent.extend(point);
        const auto coincide = [&](const Vec3& a, const Vec3& b) {
            return (a - b).norm() <= 1e-9 * extent.diagonal().norm();
        };
        const Vec3 last = fitPoints_.back();
        fitPoints_.erase(std::unique(fitPoints_.begin(), fitPoints_.end(), coincide), fitPoints_.end());
        fitPoints_.back() = last;
        entity_.isInterpolated = true;
        if (fitPoints_.size() > 1)
            entity_.figures.emplace_back(cubicThrough(fitPoints_, tangents_));
    }

    Nurbs checkedSpline() {
        const Record& record = *entity_.record;
        const int order = std::clamp(spline_.directions[0].degree, 0, maxDegree + 1) + 1;
        std::vector<double>& knots = spline_.directions[0].knots;
        const int count = countOf(spline_.points);
        if (order < 2 || order > maxDegree + 1 || count < order || countOf(knots) != count + order)
            throw record.error(fmt::format("This SPLINE's degree of {}, its {} control points and its {} knots do not "
                                           "fit together. Export the file again, or convert the spline to a polyline.",
                                           spline_.directions[0].degree, count, knots.size()));
        if ((record.count(41) > 0 && record.count(41) != count) ||
            *std::min_element(spline_.weights.begin(), spline_.weights.end()) <= 0)
            throw record.error("This SPLINE needs a weight above 0 for each control point. Export the file again.");
        const double roundOff = 1e-9 * (knots.back() - knots.front());
        for (std::size_t i = 1; i < knots.size(); ++i)
            if (std::abs(knots[i] - knots[i - 1]) <= roundOff)
                knots[i] = knots[i - 1];
        if (!std::is_sorted(knots.begin(), knots.end()) || knots[order - 1] == knots[count])
            throw record.error("The knots of this SPLINE do not rise. Export the file again.");
        return spline_;
    }

    DL_Dxf library_;
    Entity entity_{};
    /// Of the polyline or spline.
    int flags_ = 0;
    std::vector<DL_VertexData> vertices_;
    Nurbs spline_;
    std::vector<Vec3> fitPoints_;
    EndTangents tangents_;
};

} // namespace

std::vector<Entity> entitiesOf(std::span<const Record> records) {
    constexpr std::array<std::string_view, 8> known{"LINE",       "ARC",      "CIRCLE", "ELLIPSE",
                                                    "LWPOLYLINE", "POLYLINE", "SPLINE", "INSERT"};
    constexpr int invisibleCode = 60;
    constexpr int paperSpaceCode = 67;
    EntityBuilder builder;
    std::vector<Entity> entities;
    for (auto record = records.begin(); record != records.end(); ++record) {
        if (isAnnotation(record->type) || record->integer(invisibleCode) == 1 || record->integer(paperSpaceCode) == 1)
            continue;
        const auto end =
            std::find_if(record + 1, records.end(), [](const Record& next) { return next.type != "VERTEX"; });
        if (contains(known, record->type))
            entities.push_back(builder.build({record, end}));
        else
            entities.push_back({.record = &*record, .layer = record->text(8), .linetype = "", .isUnread = true});
    }
    return entities;
}

} // namespace caspian::dxf

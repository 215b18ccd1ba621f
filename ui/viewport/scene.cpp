#include "ui/viewport/scene.h"

#include <QOffscreenSurface>
#include <QOpenGLContext>
#include <QOpenGLFramebufferObject>
#include <QOpenGLFunctions>

#include <vtkActor.h>
#include <vtkCallbackCommand.h>
#include <vtkCamera.h>
#include <vtkCellArray.h>
#include <vtkFloatArray.h>
#include <vtkGenericOpenGLRenderWindow.h>
#include <vtkLight.h>
#include <vtkLookupTable.h>
#include <vtkNew.h>
#include <vtkOpenGLState.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkPolyDataMapper.h>
#include <vtkProperty.h>
#include <vtkRenderer.h>
#include <vtkTypeInt32Array.h>

#include <cstring>
#include <numbers>

namespace caspian::ui {
namespace {

std::array<double, 4> componentsOf(const QColor& colour) {
    return {colour.redF(), colour.greenF(), colour.blueF(), colour.alphaF()};
}

/// OpenGL works in single precision, so the scene is moved to the origin and scaled to unit size.
struct Frame {
    Vec3 origin = Vec3::Zero();
    double unit = 1;

    Vec3 operator()(const Vec3& point) const { return (point - origin) / unit; }
};

vtkSmartPointer<vtkPolyData> pointsOf(const std::vector<Vec3>& points, const Frame& frame) {
    const vtkNew<vtkPoints> converted;
    converted->SetNumberOfPoints(countOf(points));
    auto* coordinates = static_cast<float*>(converted->GetVoidPointer(0));
    for (int i = 0; i < countOf(points); ++i)
        Eigen::Vector3f::Map(coordinates + 3L * i) = frame(points[i]).cast<float>();
    auto data = vtkSmartPointer<vtkPolyData>::New();
    data->SetPoints(converted);
    return data;
}

void fillTable(vtkLookupTable* table, const ColourScale& scale) {
    const int count = 20 * ColourScale::bandCount;
    table->SetNumberOfTableValues(count);
    for (int i = 0; i < count; ++i)
        table->SetTableValue(i, componentsOf(scale.colourAt((i + 0.5) / count)).data());
    // The slack keeps a field's own extremes from being marked as beyond a range that ends at them.
    table->SetTableRange(-0.003, 1.003);
    table->SetBelowRangeColor(componentsOf(scale.colourAt(-1)).data());
    table->SetAboveRangeColor(componentsOf(scale.colourAt(2)).data());
    table->UseBelowRangeColorOn();
    table->UseAboveRangeColorOn();
}

/// One pane's renderer. Its actors are reused, since a new one has to look up its shaders.
class Pane {
public:
    explicit Pane(vtkCamera* camera) {
        renderer_->SetActiveCamera(camera);
        const vtkNew<vtkLight> light;
        light->SetLightTypeToCameraLight();
        light->SetPosition(0.1, 0.6, 1);
        renderer_->AddLight(light);
    }

    vtkRenderer* renderer() const { return renderer_; }

    void show(const Picture& picture, const Stage& stage, const Frame& frame, vtkLookupTable* table) {
        used_ = 0;
        renderer_->SetBackground(componentsOf(stage.theme.background).data());
        for (const Fill& fill : picture.fills)
            addFill(fill, frame, table, stage.dimension == 3);
        for (const Lines& lines : picture.lines)
            if (stage.dimension == 3)
                addLines(lines, frame);
        for (std::size_t i = 0; i < actors_.size(); ++i)
            actors_[i].actor->SetVisibility(i < used_);
    }

    void setPixelRatio(double ratio) {
        for (const Entry& entry : actors_)
            entry.actor->GetProperty()->SetLineWidth(static_cast<float>(entry.lineWidth * ratio));
    }

    /// Lines lie on the surfaces that they mark; moving them toward the viewer keeps them in front.
    void liftLines(const Vec3& shift) {
        for (const Entry& entry : actors_) {
            const bool isLines = entry.mapper->GetInput()->GetNumberOfLines() > 0;
            entry.actor->SetPosition(Vec3(isLines ? shift : Vec3::Zero()).data());
        }
    }

private:
    struct Entry {
        vtkSmartPointer<vtkActor> actor = vtkSmartPointer<vtkActor>::New();
        vtkSmartPointer<vtkPolyDataMapper> mapper = vtkSmartPointer<vtkPolyDataMapper>::New();
        double lineWidth = 1;
    };

    Entry& next(vtkPolyData* data, const QColor& colour, bool isLit) {
        if (used_ == actors_.size()) {
            const Entry& added = actors_.emplace_back();
            added.actor->SetMapper(added.mapper);
            added.actor->ForceOpaqueOn(); // Faint lines blend well enough in drawing order.
            added.mapper->InterpolateScalarsBeforeMappingOn();
            added.mapper->UseLookupTableScalarRangeOn();
            renderer_->AddActor(added.actor);
        }
        Entry& entry = actors_[used_++];
        entry.mapper->SetInputData(data);
        vtkProperty* look = entry.actor->GetProperty();
        look->SetColor(componentsOf(colour).data());
        look->SetOpacity(colour.alphaF());
        look->SetLighting(isLit);
        look->SetAmbient(isLit ? 0.72 : 1);
        look->SetDiffuse(isLit ? 0.3 : 0);
        return entry;
    }

    void addFill(const Fill& fill, const Frame& frame, vtkLookupTable* table, bool isLit) {
        const auto data = pointsOf(fill.points, frame);
        const vtkNew<vtkCellArray> cells;
        const vtkNew<vtkTypeInt32Array> corners;
        corners->SetNumberOfValues(3L * countOf(fill.triangles));
        if (!fill.triangles.empty())
            std::memcpy(corners->GetPointer(0), fill.triangles.data(), fill.triangles.size() * sizeof(Index3));
        cells->SetData(3, corners);
        data->SetPolys(cells);
        if (!fill.values.empty()) {
            const vtkNew<vtkFloatArray> values;
            values->SetNumberOfValues(countOf(fill.values));
            std::copy(fill.values.begin(), fill.values.end(), values->GetPointer(0));
            data->GetPointData()->SetScalars(values);
        }
        const Entry& entry = next(data, fill.values.empty() ? fill.colour : Qt::white, isLit);
        entry.mapper->SetLookupTable(table);
    }

    void addLines(const Lines& lines, const Frame& frame) {
        const auto data = pointsOf(lines.ends, frame);
        const vtkNew<vtkCellArray> cells;
        for (int i = 0; i + 1 < countOf(lines.ends); i += 2)
            cells->InsertNextCell({i, i + 1});
        data->SetLines(cells);
        next(data, lines.colour, false).lineWidth = lines.width;
    }

    vtkSmartPointer<vtkRenderer> renderer_ = vtkSmartPointer<vtkRenderer>::New();
    std::vector<Entry> actors_;
    std::size_t used_ = 0;
};

} // namespace

struct Scene::Pipeline {
    vtkNew<vtkGenericOpenGLRenderWindow> window;
    vtkNew<vtkCamera> camera;
    vtkNew<vtkLookupTable> table;
    std::optional<ColourScale> scale;
    std::vector<Pane> panes;
    int paneCount = 0;
    Frame frame;
};

Scene::Scene() : pipeline_(std::make_unique<Pipeline>()) {
    vtkGenericOpenGLRenderWindow* window = pipeline_->window;
    window->SetMultiSamples(0);
    window->SetFrameBlitModeToBlitToCurrent();
    // Qt makes the context current before every call.
    const vtkNew<vtkCallbackCommand> alwaysCurrent;
    alwaysCurrent->SetCallback(
        [](vtkObject*, unsigned long, void*, void* answer) { *static_cast<bool*>(answer) = true; });
    window->AddObserver(vtkCommand::WindowIsCurrentEvent, alwaysCurrent);
    window->SetReadyForRendering(true);
    window->OpenGLInit();
}

Scene::~Scene() {
    pipeline_->window->Finalize();
    pipeline_->window->SetReadyForRendering(false);
}

void Scene::setStage(const Stage& stage) {
    Pipeline& p = *pipeline_;
    const bool hasSize = !stage.bounds.isEmpty() && stage.bounds.diagonal().norm() > 0;
    p.frame = hasSize ? Frame{stage.bounds.center(), stage.bounds.diagonal().norm()} : Frame();
    if (stage.legend && p.scale != stage.legend->scale) {
        p.scale = stage.legend->scale;
        fillTable(p.table, *p.scale);
    }
    p.paneCount = std::max(1, countOf(stage.panes));
    while (countOf(p.panes) < p.paneCount)
        p.window->AddRenderer(p.panes.emplace_back(p.camera).renderer());
    const Picture blank;
    for (int i = 0; i < countOf(p.panes); ++i) {
        p.panes[i].show(i < countOf(stage.panes) ? stage.panes[i] : blank, stage, p.frame, p.table);
        p.panes[i].renderer()->SetDraw(i < p.paneCount);
        if (i < p.paneCount)
            p.panes[i].renderer()->SetViewport(1.0 * i / p.paneCount, 0, (i + 1.0) / p.paneCount, 1);
    }
    // Plane models get their smooth edges from the overlay, and are spared the cost.
    p.window->SetMultiSamples(stage.dimension == 3 ? 4 : 0);
}

void Scene::render(const Camera& camera, const QSize& size, double pixelRatio) {
    Pipeline& p = *pipeline_;
    const Projector projector(camera, paneRect(QRectF({0, 0}, size), 0, p.paneCount));
    const double halfHeight = projector.unitsPerPixel() * size.height() / 2;
    const double distance = camera.eyeDistance() / p.frame.unit;
    const Vec3 toViewer = camera.axes.col(2);
    const Vec3 focus = p.frame(camera.focus);
    p.camera->SetParallelProjection(!camera.isPerspective);
    p.camera->SetFocalPoint(focus.data());
    p.camera->SetPosition(Vec3(focus + distance * toViewer).data());
    p.camera->SetViewUp(Vec3(camera.axes.col(1)).data());
    p.camera->SetParallelScale(halfHeight / p.frame.unit);
    p.camera->SetViewAngle(std::atan2(halfHeight, camera.eyeDistance()) * 360 / std::numbers::pi);
    const double depth = distance + focus.dot(toViewer);
    p.camera->SetClippingRange(camera.isPerspective ? std::max(depth - 2, 0.02 * distance) : depth - 2, depth + 2);
    for (Pane& pane : p.panes) {
        pane.setPixelRatio(pixelRatio);
        pane.liftLines(toViewer * std::min(2 * projector.unitsPerPixel() / p.frame.unit + 3e-4, 5e-3));
    }

    const QSize pixels = size * pixelRatio;
    p.window->SetSize(pixels.width(), pixels.height());
    vtkOpenGLState* state = p.window->GetState();
    state->Reset();
    state->Push();
    state->vtkglDepthFunc(GL_LEQUAL);
    p.window->Render();
    state->Pop();
    // VTK leaves the background's alpha at 0, which would let the desktop show through.
    QOpenGLFunctions* gl = QOpenGLContext::currentContext()->functions();
    gl->glDisable(GL_SCISSOR_TEST);
    gl->glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_TRUE);
    gl->glClearColor(0, 0, 0, 1);
    gl->glClear(GL_COLOR_BUFFER_BIT);
    gl->glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
}

QImage renderOffscreen(const Stage& stage, const Camera& camera, const QSize& size, double pixelRatio) {
    QOffscreenSurface surface;
    surface.create();
    QOpenGLContext context;
    if (context.create() && context.makeCurrent(&surface)) {
        QOpenGLFramebufferObject target(size * pixelRatio);
        if (target.isValid() && target.bind()) {
            Scene scene;
            scene.setStage(stage);
            scene.render(camera, size, pixelRatio);
            return target.toImage();
        }
    }
    throw badInput("The graphics driver cannot draw an image of this size. Choose a smaller one.");
}

} // namespace caspian::ui

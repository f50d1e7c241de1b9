#include "Representations/LayerPeeler.h"

#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtkOpenGLActor.h>
#include <vtkOpenGLState.h>
#include <vtkRenderState.h>

#include "Core/Base/Parallel.h"
#include "LumpedLayerFS.h"
#include "Representations/OpenGL.h"

namespace tetrascope {
namespace {

// These three replace the tags that VTK's fragment shaders have for depth peeling.
constexpr const char* kDeclarations = R"(
uniform sampler2D peelOpaqueDepths;
uniform sampler2D peelLastDepths;
uniform vec4 peelToOpaque;
uniform bool peelIsFirst;
uniform bool peelIsLumping;
)";

// Some drivers compute slightly different depths from one pass to the next, hence the margin.
constexpr const char* kTest = R"(
float peelBehind = gl_FragDepth - (peelIsFirst ? -1.0 : texelFetch(peelLastDepths, ivec2(gl_FragCoord.xy), 0).r);
float peelOpaque = texelFetch(peelOpaqueDepths, ivec2(peelToOpaque.xy + peelToOpaque.zw * gl_FragCoord.xy), 0).r;
if (peelBehind <= 1e-7 || gl_FragDepth > peelOpaque) discard;
)";

constexpr const char* kOutput = R"(
vec4 peelColour = clamp(gl_FragData[0], 0.0, 1.0);
if (peelColour.a == 0.0) discard;
float peelWeight = peelIsLumping ? -log(1.0 - min(peelColour.a, 0.999)) : peelColour.a;
gl_FragData[0] = peelWeight * vec4(peelColour.rgb, 1.0);
gl_FragData[1] = peelWeight * vec4(peelBehind, peelBehind * peelBehind, 0.0, 0.0);
)";

/// The renderer's dual depth peeling takes two layers with each peel.
std::size_t mostLayersOf(vtkRenderer& renderer) {
  constexpr int kMaxPeels = 16;
  const int peels = renderer.GetMaximumNumberOfPeels();
  return std::size_t{2} * (peels > 0 ? std::min(peels, kMaxPeels) : kMaxPeels);
}

}  // namespace

vtkStandardNewMacro(LayerPeeler);

LayerPeeler::LayerPeeler() : makeLumpedLayer_(LumpedLayerFS) {}
LayerPeeler::~LayerPeeler() = default;

bool LayerPeeler::PostReplaceShaderValues(std::string& /*vertex*/, std::string& /*geometry*/,
                                          std::string& fragment, vtkAbstractMapper* /*mapper*/,
                                          vtkProp* /*prop*/) {
  vtkShaderProgram::Substitute(fragment, "//VTK::DepthPeeling::Dec", kDeclarations);
  vtkShaderProgram::Substitute(fragment, "//VTK::Depth::Impl", "gl_FragDepth = gl_FragCoord.z;");
  const bool testsEarly =
      vtkShaderProgram::Substitute(fragment, "//VTK::DepthPeeling::PreColor", kTest);
  vtkShaderProgram::Substitute(fragment, "//VTK::DepthPeeling::Impl",
                               std::string(testsEarly ? "" : kTest) + kOutput);
  return true;
}

bool LayerPeeler::SetShaderParameters(vtkShaderProgram* program, vtkAbstractMapper* /*mapper*/,
                                      vtkProp* /*prop*/,
                                      vtkOpenGLVertexArrayObject* /*vertexArray*/) {
  program->SetUniformi("peelOpaqueDepths", opaqueDepths_->GetTextureUnit());
  program->SetUniformi("peelLastDepths", lastDepths().GetTextureUnit());
  const auto [left, bottom, width, height] = camera_.viewport();
  setUniform(*program, "peelToOpaque",
             {left, bottom, width / camera_.view.width, height / camera_.view.height});
  program->SetUniformi("peelIsFirst", int{count_ == 0});
  program->SetUniformi("peelIsLumping", int{isLumping_});
  return true;
}

/// Binds and clears the layer after the last.
void LayerPeeler::beginLayer() {
  if (layers_.size() == count_) layers_.emplace_back();
  const auto& [colours, depths] = layers_[count_];
  const View& view = camera_.view;
  if (!hasSize(*colours, view.width, view.height)) {
    renew(*colours, *window_);
    renew(*depths, *window_);
    colours->SetInternalFormat(GL_RGBA16);
    colours->Allocate2D(view.width, view.height, 4, VTK_UNSIGNED_SHORT);
    depths->AllocateDepth(view.width, view.height, vtkTextureObject::Float32);
  }
  framebuffer_.bind(*window_, colours, depths);
  vtkOpenGLState& state = *window_->GetState();
  for (const GLenum feature : {GL_BLEND, GL_CULL_FACE, GL_SCISSOR_TEST})
    state.vtkglDisable(feature);
  state.vtkglEnable(GL_DEPTH_TEST);
  state.vtkglDepthFunc(GL_LEQUAL);
  state.vtkglDepthMask(GL_TRUE);
  state.vtkglClearColor(0, 0, 0, 0);
  state.vtkglClearDepth(1);
  state.vtkglClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
}

/// Returns whether there was any fragment.
bool LayerPeeler::drawBehindLastLayer(const vtkRenderState& state) {
  opaqueDepths_->Activate();
  lastDepths().Activate();
  GLuint query = 0;
  glGenQueries(1, &query);
  glBeginQuery(GL_SAMPLES_PASSED, query);
  for (vtkProp* prop : std::span(state.GetPropArray(), state.GetPropArrayCount()))
    prop->RenderTranslucentPolygonalGeometry(state.GetRenderer());
  glEndQuery(GL_SAMPLES_PASSED);
  GLuint fragments = 0;
  glGetQueryObjectuiv(query, GL_QUERY_RESULT, &fragments);
  glDeleteQueries(1, &query);
  lastDepths().Deactivate();
  opaqueDepths_->Deactivate();
  return fragments > 0;
}

void LayerPeeler::lumpTheRest(const vtkRenderState& state) {
  const View& view = camera_.view;
  for (vtkTextureObject* texture : {lumpSums_.Get(), lumpMoments_.Get()}) {
    if (hasSize(*texture, view.width, view.height)) continue;
    renew(*texture, *window_);
    texture->Allocate2D(view.width, view.height, texture == lumpSums_ ? 4 : 2, VTK_FLOAT);
  }
  lumpBuffer_.bindPair(*window_, *lumpSums_, *lumpMoments_);
  vtkOpenGLState& gl = *window_->GetState();
  gl.vtkglClear(GL_COLOR_BUFFER_BIT);
  gl.vtkglEnable(GL_BLEND);
  gl.vtkglBlendFunc(GL_ONE, GL_ONE);
  isLumping_ = true;
  const bool hasRest = drawBehindLastLayer(state);
  isLumping_ = false;
  if (!hasRest) return;
  vtkTextureObject& lastPeeled = lastDepths();
  for (const float side : {-1.0F, 1.0F}) {
    beginLayer();
    vtkShaderProgram& program = makeLumpedLayer_.ready(*window_);
    program.SetUniformf("side", side);
    setUniform(program, "viewport", camera_.viewport());
    const ScopedTexture sums(program, "sums", *lumpSums_);
    const ScopedTexture moments(program, "moments", *lumpMoments_);
    const ScopedTexture last(program, "lastLayer", lastPeeled);
    const ScopedTexture opaque(program, "opaqueDepths", *opaqueDepths_);
    makeLumpedLayer_.draw();
    ++count_;
  }
}

void LayerPeeler::Render(const vtkRenderState* state) {
  for (; count_ < mostLayersOf(*state->GetRenderer()); ++count_) {
    beginLayer();
    if (!drawBehindLastLayer(*state)) return;
  }
  lumpTheRest(*state);
}

void LayerPeeler::peel(vtkRenderer& renderer, std::span<vtkProp*> props, const Camera& camera,
                       vtkTextureObject& opaqueDepths) {
  count_ = 0;
  if (props.empty()) return;
  window_ = &openGLWindowOf(renderer);
  camera_ = camera;
  opaqueDepths_ = &opaqueDepths;
  vtkRenderState state(&renderer);
  state.SetPropArrayAndCount(props.data(), static_cast<int>(props.size()));
  const auto finish = [&](vtkRenderState* /*state*/) {
    for (vtkProp* prop : props)
      prop->GetPropertyKeys()->Remove(vtkOpenGLActor::GLDepthMaskOverride());
    PostRender(&state);
  };
  const std::unique_ptr<vtkRenderState, decltype(finish)> atExit(&state, finish);
  PreRender(&state);
  for (vtkProp* prop : props)
    prop->GetPropertyKeys()->Set(vtkOpenGLActor::GLDepthMaskOverride(), 1);
  Render(&state);
}

void LayerPeeler::read(std::vector<SurfaceLayer>& layers) {
  layers.resize(count_);
  const View& view = camera_.view;
  const std::array<double, 4>& m = camera_.depthMapping;
  for (std::size_t i = 0; i < count_; ++i) {
    std::vector<float>& depths = layers[i].depths;
    depths.resize(std::size_t{1} * view.width * view.height);
    layers[i].colours.resize(depths.size());
    framebuffer_.bind(*window_, layers_[i].colours, layers_[i].depths);
    glReadPixels(0, 0, view.width, view.height, GL_RGBA, GL_UNSIGNED_SHORT,
                 layers[i].colours.data());
    glReadPixels(0, 0, view.width, view.height, GL_DEPTH_COMPONENT, GL_FLOAT, depths.data());
    parallelEach(depths.size(), [&](std::size_t pixel) {
      const double z = depths[pixel];
      depths[pixel] = static_cast<float>(z < 1 ? (m[0] * z + m[1]) / (m[2] * z + m[3]) : kInfinity);
    });
  }
}

void LayerPeeler::ReleaseGraphicsResources(vtkWindow* window) {
  for (const auto& [colours, depths] : layers_) {
    colours->ReleaseGraphicsResources(window);
    depths->ReleaseGraphicsResources(window);
  }
  lumpSums_->ReleaseGraphicsResources(window);
  lumpMoments_->ReleaseGraphicsResources(window);
  framebuffer_.releaseGraphicsResources();
  lumpBuffer_.releaseGraphicsResources();
  makeLumpedLayer_.releaseGraphicsResources();
  count_ = 0;
}

}  // namespace tetrascope

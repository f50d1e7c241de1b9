#include "Core/Frontend/StepReport.h"

#include <sstream>

#include "Core/Frontend/JoinedMesh.h"

namespace tetrascope {

void explainStep(const RunWriter::Report& report, const std::string& path,
                 const Messages& messages) {
  if (report.tangledCells > 0) messages.warn(describeTangled(report.tangledCells));
  if (report.replacedSteps == 0) return;
  std::ostringstream text;
  text << "The step at time " << report.time << " replaces " << report.replacedSteps << " that '"
       << path << "' had from that time on.";
  messages.note(text.str());
}

std::string describeOwnHierarchy(const std::string& cause) {
  return "A step is stored with a whole hierarchy of its own, because " + cause +
         ". Error limits do not shrink that hierarchy, so the file is much larger.";
}

}  // namespace tetrascope

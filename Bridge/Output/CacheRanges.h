#pragma once

class vtkDataSet;

namespace tetrascope {

/// Finds the ranges of a dataset's arrays, and stores them where VTK caches its own. ParaView asks
/// for them after each time step, and VTK would take longer over that than a frame takes to draw.
/// Arrays with a value that is not finite are left to VTK.
void cacheRanges(vtkDataSet& dataSet);

}  // namespace tetrascope

#pragma once

#include "ui/document/CaseText.h"

namespace fracvisco::ui {

/// Each replaces the body, and drops the holes, regions and mesh settings that belonged to the last one.
/// A shape gets its example proportions, at about the size of `former`.
void setShape(CaseFile& file, const ShapeKind& shape, const std::optional<BoundingBox>& former);
void setPolygon(CaseFile& file, const std::vector<Point>& corners);
void setShapeFile(CaseFile& file, const std::filesystem::path& path);

/// Relative to the case's folder, if the case has one that the file lies in or near.
std::string pathFromCase(const CaseFile& file, const std::filesystem::path& path);

std::vector<Point> polygonCorners(const CaseFile& file);
/// Edges and holes go by number, so these renumber them wherever the case names them.
void insertCorner(CaseFile& file, int after, const Point& at);
void removeCorner(CaseFile& file, int corner);
void removeHole(CaseFile& file, int hole);

/// Each returns the position of the new entry.
int addHole(CaseFile& file, const Point& centre, double radius);
int addCircleRegion(CaseFile& file, const Point& centre, double radius, int dimension);
int addLayerRegion(CaseFile& file, const BoundingBox& box, int dimension);

/// The materials that filled the region follow its new name, or are left without it.
void renameRegion(CaseFile& file, int region, const std::string& name);
void removeRegion(CaseFile& file, int region);

/// Turns divisions into a cell size, as regions and refinements need.
void useCellSize(CaseFile& file);

} // namespace fracvisco::ui

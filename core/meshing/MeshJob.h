#pragma once

#include "core/base/Platform.h"
#include "core/meshing/BuildMesh.h"

namespace fracvisco {

/// The size of cell that is used when a case gives none, for a body of this length, area or volume.
double defaultCellSize(int dimension, double measure);

/// What the mesher process is asked to do.
struct MeshJob {
    Geometry geometry;
    MeshSettings settings;
    int degree = 1;
    bool keepFacets = false;        ///< Whether a surface is filled as it is, without new triangles.
    double room = roomForAFactor(); ///< The mesher cannot know of a cluster by itself.
};

/// Throws InputError, with a bare key, if the mesh would be too large once it is subdivided so many times.
void requireRoomFor(const Mesh& mesh, int degree, int subdivisions);

struct MeshReply {
    Mesh mesh;
    std::string fault; ///< Empty on success.
    std::string faultKey;
};

/// The mesher process talks to its parent through a socket with this descriptor.
constexpr int mesherChannel = 3;

/// Each message starts with its length. Both ends are built together, so the layout is the machine's own.
std::string encode(MeshJob job);
std::string encode(MeshReply reply);

/// Nothing until `bytes` holds the whole message.
std::optional<MeshJob> decodeJob(std::string_view bytes);
std::optional<MeshReply> decodeReply(std::string_view bytes);

} // namespace fracvisco

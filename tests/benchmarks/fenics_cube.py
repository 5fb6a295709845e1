#!/usr/bin/python3
"""cases/rubber-cube.toml in FEniCS, written the way a careful user would: Taylor-Hood cells and Crank-Nicolson, one
symmetric factorisation by MUMPS, and the memory sum as one BLAS call a step. Run it twice: the first compiles its forms.

    mpirun -n 2 fenics_cube.py DIVISIONS STEPS
"""
import json
import math
import resource
import sys

import dolfin as df
import numpy as np
from petsc4py import PETSc

SIDE, DENSITY, BULK, SHEAR, ALPHA, TAU, END = 0.05, 1100, 2e9, 5e5, 0.15, 4e-3, 0.05


def matrix(form: object) -> PETSc.Mat:
    return df.as_backend_type(df.assemble(form)).mat()


def factorised(system: PETSc.Mat) -> PETSc.PC:
    solver = PETSc.PC().create()
    solver.setOperators(system)
    solver.setType("cholesky")
    solver.setFactorSolverType("mumps")
    solver.setUp()
    return solver


def main(divisions: int, steps: int) -> None:
    df.set_log_active(False)
    mesh = df.BoxMesh(df.Point(0, 0, 0), df.Point(SIDE, SIDE, SIDE), divisions, divisions, divisions)
    cell = mesh.ufl_cell()
    space = df.FunctionSpace(mesh, df.VectorElement("CG", cell, 2) * df.FiniteElement("CG", cell, 1))
    (u, p), (v, q) = df.TrialFunctions(space), df.TestFunctions(space)
    faces = df.MeshFunction("size_t", mesh, 2)
    df.CompiledSubDomain("near(x[2], side)", side=SIDE).mark(faces, 1)
    load = df.assemble(df.dot(df.Constant((1e3, 0, 300)), v) * df.ds(1, subdomain_data=faces)).get_local()

    dt = END / steps
    scale = TAU ** ALPHA * dt ** (1 - ALPHA) / math.gamma(3 - ALPHA)
    lag = np.arange(1.0, steps + 2)
    weight = np.r_[1, (lag - 1) ** (2 - ALPHA) + (lag + 1) ** (2 - ALPHA) - 2 * lag ** (2 - ALPHA)]
    paired = (weight[:-1] + weight[1:]) * scale / 2

    # The unknowns are the new velocity and the step's mean pressure, in units that give both rows a like size.
    unit = df.Constant(SHEAR * scale * divisions / SIDE)
    inertia = df.Constant(DENSITY / dt) * df.inner(u, v) * df.dx
    shearing = df.Constant(2 * SHEAR) * df.inner(df.dev(df.sym(df.grad(u))), df.sym(df.grad(v))) * df.dx
    swelling = unit * q * df.div(u) * df.dx
    system = matrix(inertia + df.Constant(scale / 2) * shearing + swelling + unit * p * df.div(v) * df.dx
                    - df.Constant(4 / (BULK * dt)) * unit ** 2 * p * q * df.dx)
    mass, stiffness, divergence = matrix(inertia), matrix(shearing), matrix(swelling)
    first, last = system.getOwnershipRange()
    support = df.DirichletBC(space.sub(0), df.Constant((0, 0, 0)), "near(x[2], 0)")
    held = np.array([row for row in support.get_boundary_values() if row < last - first], dtype=PETSc.IntType)
    system.zeroRowsColumns(held + first)
    solver = factorised(system)

    history = np.zeros((steps + 1, last - first))
    displacement = np.zeros(last - first)
    work, rhs = mass.createVecLeft(), mass.createVecLeft()
    amplitude = np.sin(np.pi * np.minimum(np.arange(steps + 1) * dt / 0.01, 1)) ** 2
    for n in range(steps):
        rhs.array[:] = (amplitude[n] + amplitude[n + 1]) / 2 * load
        for operator, field in ((mass, history[n]), (stiffness, -paired[:n][::-1].copy() @ history[1: n + 1]),
                                (divergence, -history[n] - 4 / dt * displacement)):
            work.array[:] = field
            operator.multAdd(work, rhs, rhs)
        rhs.array[held] = 0
        solver.apply(rhs, work)
        history[n + 1] = work.array
        displacement += dt / 2 * (history[n] + history[n + 1])

    solution = df.Function(space)
    solution.vector().set_local(displacement)
    solution.vector().apply("insert")
    probe = df.Point(0.02, 0.03, SIDE)
    own = mesh.bounding_box_tree().compute_first_entity_collision(probe) < mesh.num_cells()
    ranks = mesh.mpi_comm().gather((solution(probe)[0] if own else None, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss))
    if ranks:
        print(json.dumps({"probe": next(value for value, _ in ranks if value is not None),
                          "peak_mb": sum(peak for _, peak in ranks) // 1024}))


if __name__ == "__main__":
    main(*map(int, sys.argv[1:3]))

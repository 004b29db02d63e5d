"""Running HiGHS on a piece, in this process."""

import math
from collections.abc import Callable
from typing import Any

import highspy
import numpy as np

from ..errors import InternalError
from .piece import Piece
from .program import Program

_Status = highspy.HighsModelStatus
OPTIONS = {
    "output_flag": False,
    # By default HiGHS calls a function optimal that is within 0.01% of the bound.
    "mip_rel_gap": 0.0,
    # Annealing has given a good start already.
    "mip_heuristic_run_rens": False,
    "mip_heuristic_run_rins": False,
    "mip_heuristic_run_root_reduced_cost": False,
    "mip_heuristic_run_feasibility_jump": False,
}


def whole_bound(bound: float) -> int:
    """The least integer weight that a bound in floating point allows, erring downwards."""
    return math.ceil(bound - 1e-4 - 1e-9 * bound) if 0 < bound < math.inf else 0


def run_highs(
    piece: Piece, seconds: float = math.inf, on_news: Callable[[], None] | None = None
) -> None:
    """Teach `piece` what HiGHS finds: at the end, and with `on_news` also along the way."""
    program = Program(piece)
    solver = _solver_for(program)
    solver.setOptionValue("time_limit", seconds)
    if piece.digits is not None:
        columns = np.arange(len(program.costs), dtype=np.int32)
        solver.setSolution(len(columns), columns, program.values_of(piece.digits))

    if on_news:

        def on_function(event: Any) -> None:
            piece.learn(program.digits_of(event.data_out.mip_solution))
            on_news()

        def on_pause(event: Any) -> None:
            if (bound := whole_bound(event.data_out.mip_dual_bound)) > piece.bound:
                piece.learn(bound=bound)
                on_news()

        solver.cbMipImprovingSolution.subscribe(on_function)
        solver.cbMipInterrupt.subscribe(on_pause)

    solver.run()
    status, solution = solver.getModelStatus(), solver.getSolution()
    if status == _Status.kMemoryLimit:
        raise MemoryError
    if status in (_Status.kOptimal, _Status.kTimeLimit) and solution.value_valid:
        bound = whole_bound(solver.getInfo().mip_dual_bound)
        piece.learn(program.digits_of(solution.col_value), bound)
    if not piece.is_solved and status != _Status.kTimeLimit:
        raise InternalError(f"HiGHS ended without a proof: {solver.modelStatusToString(status)}")


def _solver_for(program: Program) -> Any:
    solver = highspy.Highs()
    for name, value in OPTIONS.items():
        solver.setOptionValue(name, value)
    floors, starts, columns, values = program.rows()
    width = len(program.costs)
    status = solver.passModel(
        *(width, len(floors), len(values)),
        *(int(highspy.MatrixFormat.kRowwise), int(highspy.ObjSense.kMinimize), 0.0),
        *(program.costs, np.zeros(width), program.ceilings),
        *(floors, np.full(len(floors), np.inf), starts, columns, values),
        np.full(width, int(highspy.HighsVarType.kInteger), np.int32),
    )
    if status == highspy.HighsStatus.kError:
        raise InternalError("HiGHS refused the integer program")
    return solver

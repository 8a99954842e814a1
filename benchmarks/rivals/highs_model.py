"""HiGHS, with a binary for each power, run again with the violated cuts until there are none.

It solves linear programs for as long as those violate a cut, and integer programs after that.
"""

import highspy
import numpy as np

from minpac import Deadline, Instance
from minpac.branch_and_cut.model.contraction import columns_of
from minpac.branch_and_cut.model.rows import RowTable
from minpac.branch_and_cut.separation.cuts import CutFinder
from minpac.branch_and_cut.separation.support import Support, support_of


def optimum(instance: Instance, seconds: float) -> int | None:
    deadline, columns = Deadline(seconds), columns_of(instance)
    if columns.group_count == 1:
        return columns.floor_cost
    count, every = columns.count, np.arange(columns.count, dtype=np.int32)
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("mip_rel_gap", 0)
    highs.addVars(count, np.zeros(count), np.ones(count))
    highs.changeColsCost(count, every, columns.costs.astype(float))
    for first, end in zip(columns.first, columns.end, strict=True):
        highs.addRow(1, 1, end - first, every[first:end], np.ones(end - first))

    finder, support, is_integer = CutFinder(columns), Support(columns.first, []), False
    while (cuts := finder.violated_by(support, Deadline())) or support.partial:
        if not cuts:
            is_integer = True
            highs.changeColsIntegrality(count, every, [highspy.HighsVarType.kInteger] * count)
        for cut in cuts:
            _, across, ones = RowTable.of(columns, [cut]).matrix(every.astype(np.intp))
            highs.addRow(1, highspy.kHighsInf, len(across), every[across], ones.astype(float))
        highs.setOptionValue("time_limit", highs.getRunTime() + deadline.seconds_left())
        highs.run()
        if deadline.has_passed() or highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            return None
        shares = np.array(highs.getSolution().col_value)
        support = support_of(columns, np.arange(count), shares.round() if is_integer else shares)
    return sum(columns.vertex_powers(support.whole))

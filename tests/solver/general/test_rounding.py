import numpy as np
import pytest

from clothing_gui.model.rules.sales import DEMAND
from clothing_gui.solver.general.bundling import bundled
from clothing_gui.solver.general.neighbourhoods import Neighbourhoods
from clothing_gui.solver.general.rerouting import Rerouter, Rerouting
from clothing_gui.solver.general.rounding import Rounding, Standing
from clothing_gui.solver.highs.simplex import simplex_for
from tests.searches import PATIENT, Search, time_is_up


@pytest.fixture
def search():
    return Search(1, (60,), 4, 20)


def by_main_routes(search):
    return search.trial(search.unknowns.sent.at(search.root.values).sum(axis=0))


def rounded_from(search, rounding, plan):
    standing = Standing(plan.fitness, plan.fitness - search.root.fitness, True)
    rounding.start_at_node(search.root.values, plan, 0, standing, PATIENT)
    return rounding.end()


def test_a_neighbourhood_moves_piles_among_a_few_products_and_the_promising_one_is_among_them(search):
    (category, product), is_chosen = search.problem.routes, search.choices.allowed(by_main_routes(search).is_on)
    neighbourhoods, promising = Neighbourhoods(search.problem), np.bincount(product, is_chosen).argmax()
    drawn = [neighbourhoods.draw(is_chosen, (product == promising) * 1.0) for _ in range(10)]
    for is_open in drawn:
        is_new = is_open & ~is_chosen
        may_move = np.isin(category, category[is_new])
        assert is_open[is_chosen].all()
        assert promising in product[may_move & is_open]
        assert len(set(product[may_move & is_open])) <= 8
    assert len({is_open.tobytes() for is_open in drawn}) > 1


def test_a_plan_with_no_promise_has_no_neighbours(search):
    is_chosen = search.choices.allowed(by_main_routes(search).is_on)
    assert (Neighbourhoods(search.problem).draw(is_chosen, np.zeros(len(is_chosen))) == is_chosen).all()


def test_neighbourhoods_better_a_plain_plan_and_keep_one_route_for_each_pile(search):
    plain, neighbourhoods = by_main_routes(search), Neighbourhoods(search.problem)
    rerouting, is_chosen = Rerouter(search.program()).around(plain.values, PATIENT), search.choices.allowed(plain.is_on)
    estimates = [rerouting.value(is_chosen, PATIENT)]
    for _ in range(8):
        is_open = neighbourhoods.draw(is_chosen, rerouting.promise(is_chosen))
        is_chosen = rerouting.bettered(is_chosen, is_open, PATIENT)
        assert is_open[is_chosen].all()
        assert (np.bincount(search.problem.routes.category, is_chosen) == 1).all()
        estimates.append(rerouting.value(is_chosen, PATIENT))
    assert (np.diff(estimates) <= 1e-9).all()
    assert plain.fitness - search.trial(is_chosen * 1.0).fitness > 0.1 * (plain.fitness - search.root.fitness)


def test_a_large_pile_mostly_goes_where_the_node_or_the_best_plan_sends_it(search, monkeypatch):
    plan, favoured, offered = by_main_routes(search), Rerouting.favoured, []

    def noted(rerouting, is_thorough, deadline, is_open):
        offered.extend([is_open] * is_thorough)
        return favoured(rerouting, is_thorough, deadline, is_open)

    monkeypatch.setattr(Rerouting, "favoured", noted)
    rounding = Rounding(search.program(), search.amounts)
    for _ in range(3):
        rounded_from(search, rounding, plan)
    by_node, by_plan = (search.unknowns.sent.at(each.values).sum(axis=0) for each in (search.root, plan))
    category = search.problem.routes.category
    piles = np.bincount(category, by_node)
    largest, smallest = category == piles.argmax(), category == piles.argmin()
    assert (offered[0][largest] == (by_node + by_plan > 0)[largest]).all()
    assert not offered[0][largest].all()
    assert offered[0][smallest].all()
    assert offered[2] is None


def test_a_neighbourhood_that_cannot_be_solved_loses_no_other_plan(search, monkeypatch):
    monkeypatch.setattr(Rerouting, "bettered", time_is_up)
    plain = by_main_routes(search)
    assert rounded_from(search, Rounding(search.program(), search.amounts), plain)[0].fitness < plain.fitness


def test_a_large_pile_does_not_leave_its_market_to_be_refilled_by_richer_heaps():
    search = Search(780, (12, 40, 250), 13, 60)
    tree = search.tree()
    for _ in range(16):
        tree.step(np.inf, 0.05 * abs(search.root.fitness), PATIENT)
    plan, bound = (search.objective.value(each) for each in (search.rerouted(tree.lowest.values).fitness, tree.bound))
    assert plan < 0.97 * bound


def test_half_of_a_pile_takes_only_half_of_a_market_that_is_too_small_for_the_whole(search):
    sent, (category, product) = search.unknowns.sent, search.problem.routes
    carried = sent.at(search.root.values).sum(axis=0)
    route = np.bincount(category, carried)[category].argmax()
    demand = search.problem.amounts(DEMAND).reshape(sent.shape[0], -1).copy()
    demand[:, product[route]] = carried[category == category[route]].sum() / 50
    narrow = Search(1, (60,), 4, 20, lambda problem: problem.with_amounts(DEMAND, demand.ravel()))
    small = bundled(narrow.program(), search.root.values)
    small.upper[len(category) :][: demand.size] = 0  # nothing is handed back
    small.lower[route] = small.upper[route] = 0.5
    assert simplex_for(small).solve() < np.inf

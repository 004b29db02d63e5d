import pytest
from fuzz_readers import try_case


@pytest.mark.parametrize("first", range(0, 1000, 250))
def test_damaged_files_give_a_graph_or_a_clean_error(first):
    for seed in range(first, first + 250):
        try_case(seed)

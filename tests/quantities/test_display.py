import pytest

from calcsvc.quantities.display import decimals_beside, digits, probability


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (286.0377, "286.04"),
        (0.00042, "0.00042"),
        (3604996.5, "3\u202f604\u202f997"),
        (-1.4e-7, "−1.4 × 10⁻⁷"),
        (20.0, "20"),
        (-0.0, "0"),
    ],
)
def test_numbers_print_to_five_digits(value, text):
    assert digits(value) == text


@pytest.mark.parametrize(("value", "limit", "text"), [(1.0002, 1, "1.0002"), (3.7996, 3.8, "3.7996"), (1.0, 1, "1.00")])
def test_rounding_never_hides_the_side_of_a_limit(value, limit, text):
    assert decimals_beside(value, limit, 2) == text


def test_probabilities_keep_their_trailing_zeros():
    assert [probability(p, 2) for p in (2e-6, 0.1, 0)] == ["2.0 × 10⁻⁶", "0.10", "0"]

from engine.caching import by_identity


def test_only_the_very_same_arguments_share_a_result():
    copy, first, equal = by_identity(list), [1], [1]
    assert copy(first) is copy(first)
    assert copy(equal) is not copy(first)


def test_an_object_that_is_gone_leaves_its_result_to_no_other():
    total = by_identity(sum)
    assert [total([n, 1]) for n in range(1000)] == list(range(1, 1001))

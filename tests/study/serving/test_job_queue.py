import threading

from cacap_core.study.serving.job_queue import JobQueue


def at_once(turns, ticket):
    return turns.take(ticket, lambda _: False)


def queued(turns, ticket, served):
    """Returns once the ticket waits. When its turn comes, it notes that, and gives it back."""
    waiting = threading.Event()

    def wait():
        worker = turns.take(ticket, lambda _: waiting.set() or True)
        served.append(ticket.number)
        turns.give_back(ticket, worker)

    thread = threading.Thread(target=wait, daemon=True)
    thread.start()
    waiting.wait()
    return thread


def test_the_first_to_come_is_served_first():
    turns, served = JobQueue("ab"), []
    tickets = [turns.ticket() for _ in range(6)]
    held = [at_once(turns, ticket) for ticket in tickets[:2]]
    assert held == ["a", "b"]
    threads = [queued(turns, tickets[i], served) for i in (4, 2, 5, 3)]
    ahead = []
    assert turns.take(turns.ticket(), ahead.append) is None
    assert ahead == [4]
    turns.give_back(tickets[0], "a")
    for thread in threads:
        thread.join()
    assert served == [2, 3, 4, 5]


def test_long_jobs_leave_the_last_worker_to_short_ones():
    turns, served = JobQueue("ab"), []
    first, second, short = (turns.ticket() for _ in range(3))
    assert (at_once(turns, first), at_once(turns, second)) == ("a", "b")
    assert (turns.prolong(first), turns.prolong(second)) == (True, False)
    turns.give_back(second, "b")
    waiting = queued(turns, second, served)
    assert at_once(turns, short) == "b"
    assert not served
    turns.give_back(first, "a")
    assert not turns.prolong(short) or served  # the free place is the earlier job's
    waiting.join()
    assert served == [1]

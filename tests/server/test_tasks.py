import threading

from divanc_cyto.server.tasks import TaskQueue


def test_finishing_waits_for_a_task_that_is_writing_and_lets_no_other_start():
    queue, started, release, order = TaskQueue(2), threading.Event(), threading.Event(), []

    def write():
        started.set()
        release.wait()
        order.append("written")

    task = queue.start(write, cancellable=False)
    started.wait()
    task.cancelled = True
    threading.Timer(0.05, release.set).start()
    queue.finish()
    assert order == ["written"]
    assert queue.start(write, cancellable=False) is None

"""Background tasks, as the dialogs run them. With pyproj 3.7 a second one used to crash QGIS (qgis/QGIS#63339)."""

from qgis.core import QgsApplication, QgsProcessingAlgRunnerTask, QgsProcessingContext, QgsProject
from qgis.PyQt.QtCore import QEventLoop, QTimer

from support.jobs import every_job, provider_algorithms, with_temporary_outputs
from support.layers import Log


def run_at_once(jobs):
    loop, outcomes, alive = QEventLoop(), [], []

    def finished(succeeded, results):
        outcomes.append(succeeded and bool(results))
        if len(outcomes) == len(jobs):
            loop.quit()

    for algorithm, parameters in jobs:
        context, log = QgsProcessingContext(), Log()
        context.setProject(QgsProject.instance())
        task = QgsProcessingAlgRunnerTask(algorithm, with_temporary_outputs(algorithm, parameters), context, log)
        task.executed.connect(finished)
        alive.append((log, context, task))
        QgsApplication.taskManager().addTask(task)
    deadline = QTimer()
    deadline.timeout.connect(loop.quit)
    deadline.start(120_000)
    loop.exec()
    assert outcomes == [True] * len(jobs), [log.warnings for log, _, _ in alive]


def test_every_algorithm_three_times_in_a_row_and_two_at_once(tmp_path, made_up_grid):
    parameters = every_job(tmp_path, made_up_grid)
    jobs = [(algorithm, parameters.pop(algorithm.name())) for algorithm in provider_algorithms()]
    assert not parameters
    for job, other in zip(jobs, jobs[1:] + jobs[:1]):
        for _ in range(3):
            run_at_once([job])
        run_at_once([job, other])
        if job[0].name() != "installgrid":  # two of these would write the same file
            run_at_once([job, job])

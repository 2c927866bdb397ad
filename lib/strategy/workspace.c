#include "strategy/strategy.h"

void am_workspace_attach(am_workspace *work, const am_setting *setting)
{
    work->setting = setting;
    work->planes.kernels = setting->kernels;
    work->planes.map = &setting->planes;
}

void am_workspace_release(am_workspace *work)
{
    am_marks_free(&work->marks);
    am_marks_free(&work->own_marks);
    am_planes_free(&work->planes);
    am_buffer_free(&work->shared.list);
    for (size_t i = 0; i < sizeof work->scratch / sizeof(am_buffer); i++)
        am_buffer_free(&work->scratch[i]);
    am_verifier_free(&work->verifier);
}

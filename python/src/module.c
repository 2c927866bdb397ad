#include "module.h"

#include "results.h"

static PyMethodDef functions[] = {{"open_index", open_index, METH_VARARGS, NULL},
                                  {"write_index", write_index, METH_VARARGS, NULL},
                                  {"compact_index", compact_index, METH_VARARGS, NULL},
                                  {"find_overlaps", find_overlaps, METH_VARARGS, NULL},
                                  {"settled_text", settled_text, METH_O, NULL},
                                  {0}};

static PyModuleDef definition = {PyModuleDef_HEAD_INIT, "approxmatch._core", .m_size = -1,
                                 .m_methods = functions};

PyMODINIT_FUNC PyInit__core(void);

PyMODINIT_FUNC PyInit__core(void)
{
    PyObject *module = PyModule_Create(&definition);
    if (module &&
        !(add_match_type(module) && add_compiled_type(module) && add_stored_type(module) &&
          PyModule_AddStringConstant(module, "version", am_version()) == 0))
        Py_CLEAR(module);
    return module;
}

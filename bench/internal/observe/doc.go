// Package observe sees which files the processes of a run use. On Linux a seccomp filter holds up each
// system call that names a file until this process has noted the name; all other calls go by.
//
// Nothing is traced or preloaded, so static binaries and debuggers work. A call that only looks at a file counts, since
// Python and make read no source whose compiled form is current. A compiled module that is older than its source, but from
// the same second, is hidden from Python, which would take it for current.
//
// A signal that arrives while a call is held up can make that call fail, and dash then takes a file for missing. The lost
// call is noticed, and the run is made again. After three such tries the program is observed in untimed runs of its own.
package observe

/* Hands a simulation's chunks to threads, and adds up their tallies in the chunks' order. */

#define _GNU_SOURCE

#include "simulate.h"

#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

enum { WINDOW = 4096 }; /* how many chunks may be ahead of the first that is unfinished */

typedef struct {
    simulate_run *run;
    simulate_worker *worker;
    pthread_t id;
} thread;

struct simulate_run {
    simulate_job job;
    pthread_mutex_t lock;
    pthread_cond_t advanced, ended;
    uint64_t taken, counted;        /* chunks */
    simulate_tally waiting[WINDOW]; /* by chunk; a free place has no frames */
    simulate_tally total;
    bool over;
    size_t thread_count;
    thread threads[];
};

size_t simulate_cores(void)
{
#ifdef CPU_COUNT
    cpu_set_t allowed; /* a job scheduler grants only some of a machine's cores */
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        return (size_t)CPU_COUNT(&allowed);
    }
#endif
    const long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (size_t)online : 1;
}

static void add(simulate_tally *total, const simulate_tally *part)
{
    total->frames += part->frames;
    total->errors += part->errors;
    total->undetected += part->undetected;
    total->bit_errors += part->bit_errors;
    total->bit_error_squares += part->bit_error_squares;
    total->errors_without_thresholds += part->errors_without_thresholds;
    total->steps += part->steps;
    total->comparisons += part->comparisons;
    total->threshold_frames += part->threshold_frames;
    total->sc_frames += part->sc_frames;
    total->list_frames += part->list_frames;
    total->rejected_frames += part->rejected_frames;
    total->decode_ns += part->decode_ns;
}

/* Called with the lock held. */
static void count_in_order(simulate_run *run)
{
    while (!run->over && run->waiting[run->counted % WINDOW].frames > 0) {
        simulate_tally *next = &run->waiting[run->counted++ % WINDOW];
        add(&run->total, next);
        next->frames = 0;
        run->over =
            run->total.frames >= run->job.most_frames || run->total.errors >= run->job.most_errors;
    }
    pthread_cond_broadcast(&run->advanced);
    if (run->over) {
        pthread_cond_signal(&run->ended);
    }
}

static void *work(void *argument)
{
    const thread *self = argument;
    simulate_run *run = self->run;
    const size_t whole = simulate_chunk_frames();
    pthread_mutex_lock(&run->lock);
    while (!run->over && run->taken * whole < run->job.most_frames) {
        if (run->taken == run->counted + WINDOW) {
            pthread_cond_wait(&run->advanced, &run->lock);
            continue;
        }
        const uint64_t chunk = run->taken++;
        const uint64_t left = run->job.most_frames - chunk * whole;
        pthread_mutex_unlock(&run->lock);
        const simulate_tally tally =
            simulate_chunk(self->worker, chunk, left < whole ? (size_t)left : whole);
        pthread_mutex_lock(&run->lock);
        run->waiting[chunk % WINDOW] = tally;
        count_in_order(run);
    }
    pthread_mutex_unlock(&run->lock);
    return NULL;
}

static bool add_thread(simulate_run *run)
{
    thread *added = &run->threads[run->thread_count];
    added->run = run;
    added->worker = simulate_new_worker(&run->job);
    if (added->worker == NULL) {
        return false;
    }
    if (pthread_create(&added->id, NULL, work, added) != 0) {
        simulate_free_worker(added->worker);
        return false;
    }
    run->thread_count++;
    return true;
}

simulate_run *simulate_start(const simulate_job *job, size_t threads)
{
    simulate_run *run = calloc(1, sizeof *run + threads * sizeof(thread));
    if (run == NULL) {
        return NULL;
    }
    run->job = *job;
    pthread_mutex_init(&run->lock, NULL);
    pthread_cond_init(&run->advanced, NULL);
    pthread_cond_init(&run->ended, NULL);
    while (run->thread_count < threads && add_thread(run)) {
        /* Fewer threads than were asked for give the same result. */
    }
    if (run->thread_count == 0) {
        simulate_end(run);
        return NULL;
    }
    return run;
}

bool simulate_wait(simulate_run *run, unsigned milliseconds, simulate_tally *so_far)
{
    struct timespec deadline;
    clock_gettime(CLOCK_REALTIME, &deadline);
    const long long nanoseconds = deadline.tv_nsec + milliseconds * 1000000LL;
    deadline.tv_sec += (time_t)(nanoseconds / 1000000000);
    deadline.tv_nsec = (long)(nanoseconds % 1000000000);

    pthread_mutex_lock(&run->lock);
    if (!run->over) {
        pthread_cond_timedwait(&run->ended, &run->lock, &deadline);
    }
    const bool over = run->over;
    *so_far = run->total;
    pthread_mutex_unlock(&run->lock);
    return over;
}

void simulate_end(simulate_run *run)
{
    pthread_mutex_lock(&run->lock);
    run->over = true;
    pthread_cond_broadcast(&run->advanced);
    pthread_mutex_unlock(&run->lock);
    for (size_t i = 0; i < run->thread_count; i++) {
        pthread_join(run->threads[i].id, NULL);
        simulate_free_worker(run->threads[i].worker);
    }
    pthread_cond_destroy(&run->ended);
    pthread_cond_destroy(&run->advanced);
    pthread_mutex_destroy(&run->lock);
    free(run);
}

static _Atomic int noted_signal;

static void note_signal(int number)
{
    noted_signal = number;
}

void simulate_catch_signals(bool caught)
{
    static struct sigaction earlier_interrupt;
    static struct sigaction earlier_terminate;
    if (caught) {
        const struct sigaction note = {.sa_handler = note_signal, .sa_flags = SA_RESTART};
        noted_signal = 0;
        sigaction(SIGINT, &note, &earlier_interrupt);
        sigaction(SIGTERM, &note, &earlier_terminate);
    } else {
        sigaction(SIGINT, &earlier_interrupt, NULL);
        sigaction(SIGTERM, &earlier_terminate, NULL);
    }
}

int simulate_signal(void)
{
    return noted_signal;
}

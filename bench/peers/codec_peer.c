/* freeDiameter's library as a peer of the codec benchmark. `src/peers/process.rs` has the protocol.
 *
 * usage: codec_peer HEX EXTENSION...
 */

#include <freeDiameter/freeDiameter-host.h>
#include <freeDiameter/libfdcore.h>

#include <dlfcn.h>
#include <time.h>

/* An AVP to build, with its definition already looked up. */
struct plan {
    struct dict_object *model;
    union avp_value *value; /* NULL for a group */
    struct plan *members, *next;
};

static uint8_t bytes[65535];
static size_t length;
static struct msg *decoded;
static struct dict_object *command;
static struct plan *avps;

static void require(int error, const char *what)
{
    if (error) {
        printf("refused %s: %s\n", what, strerror(error));
        exit(0);
    }
}

static struct msg *parse(void)
{
    struct msg *message;
    struct fd_pei fault = {0};
    /* The library takes the buffer over, and frees it. */
    uint8_t *buffer = malloc(length);
    require(buffer ? 0 : ENOMEM, "copying");
    memcpy(buffer, bytes, length);
    require(fd_msg_parse_buffer(&buffer, length, &message), "framing");
    /* This reads the values by the dictionary first. */
    if (fd_msg_parse_rules(message, fd_g_config->cnf_dict, &fault)) {
        printf("refused %s\n", fault.pei_errcode ? fault.pei_errcode : "no reason given");
        exit(0);
    }
    return message;
}

static struct plan *plan_members(msg_or_avp *parent)
{
    struct plan *first = NULL, **last = &first;
    struct avp *avp;
    require(fd_msg_browse(parent, MSG_BRW_FIRST_CHILD, &avp, NULL), "walking");
    while (avp) {
        struct avp_hdr *header;
        struct plan *plan = calloc(1, sizeof *plan);
        require(plan ? 0 : ENOMEM, "planning");
        require(fd_msg_model(avp, &plan->model), "planning");
        require(fd_msg_avp_hdr(avp, &header), "planning");
        plan->value = header->avp_value;
        plan->members = plan_members(avp);
        *last = plan;
        last = &plan->next;
        require(fd_msg_browse(avp, MSG_BRW_NEXT, &avp, NULL), "walking");
    }
    return first;
}

static void add(msg_or_avp *parent, const struct plan *plan)
{
    for (; plan; plan = plan->next) {
        struct avp *avp;
        require(fd_msg_avp_new(plan->model, 0, &avp), "building");
        if (plan->value)
            require(fd_msg_avp_setvalue(avp, plan->value), "building");
        add(avp, plan->members);
        require(fd_msg_avp_add(parent, MSG_BRW_LAST_CHILD, avp), "building");
    }
}

static struct msg *make(void)
{
    struct msg *message;
    require(fd_msg_new(command, 0, &message), "building");
    add(message, avps);
    return message;
}

static void write_out(struct msg *message, int show)
{
    uint8_t *buffer;
    size_t written;
    require(fd_msg_bufferize(message, &buffer, &written), "encoding");
    if (show) {
        printf("wrote ");
        for (size_t at = 0; at < written; at++)
            printf("%02x", buffer[at]);
        printf("\n");
    }
    free(buffer);
}

static void decode(void)
{
    fd_msg_free(parse());
}

static void build(void)
{
    struct msg *message = make();
    write_out(message, 0);
    fd_msg_free(message);
}

static void encode(void)
{
    write_out(decoded, 0);
}

static long long now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec * 1000000000LL + time.tv_nsec;
}

static void load(const char *extension)
{
    void *library = dlopen(extension, RTLD_LAZY | RTLD_GLOBAL);
    int (*start)(int, int, char *) = library ? dlsym(library, "fd_ext_init") : NULL;
    require(start ? start(FD_PROJECT_VERSION_MAJOR, FD_PROJECT_VERSION_MINOR, NULL) : ENOENT,
            extension);
}

int main(int count, char **arguments)
{
    char name[8];
    unsigned times;

    if (count < 2)
        return 2;
    while (length < sizeof bytes && sscanf(arguments[1] + 2 * length, "%2hhx", &bytes[length]) == 1)
        length++;
    setvbuf(stdout, NULL, _IOLBF, 0);
    /* The log goes to standard output. The core is never started, so it opens no socket. */
    fd_g_debug_lvl = FD_LOG_FATAL + 1;
    require(fd_core_initialize(), "starting");
    for (int at = 2; at < count; at++)
        load(arguments[at]);

    decoded = parse();
    require(fd_msg_model(decoded, &command), "planning");
    avps = plan_members(decoded);
    write_out(make(), 1);

    while (scanf("%7s %u", name, &times) == 2) {
        void (*work)(void) = !strcmp(name, "decode") ? decode : !strcmp(name, "build") ? build : encode;
        long long start = now();
        while (times--)
            work();
        printf("%lld\n", now() - start);
    }
    return 0;
}

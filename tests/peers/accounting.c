/* A freeDiameter extension that answers and sends ACRs. tests/src/peers/mod.rs describes what it
 * reads and prints. */

#include <freeDiameter/extension.h>

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define MUST(call) must((call), #call)

enum { ACCOUNTING = 3, EVENT_RECORD = 1 };

static struct dict_object *acr, *application_id, *destination_realm, *record_number, *record_type,
    *result_code;
static int quiet, inband;

static void must(int error, const char *call) {
    if (error) {
        fprintf(stderr, "%s: %s\n", call, strerror(error));
        _exit(1);
    }
}

static struct dict_object *find(enum dict_object_type type, int criterion, const void *key) {
    struct dict_object *found;
    MUST(fd_dict_search(fd_g_config->cnf_dict, type, criterion, key, &found, ENOENT));
    return found;
}

static void add(struct msg *message, struct dict_object *model, union avp_value value) {
    struct avp *avp;
    MUST(fd_msg_avp_new(model, 0, &avp));
    MUST(fd_msg_avp_setvalue(avp, &value));
    MUST(fd_msg_avp_add(message, MSG_BRW_LAST_CHILD, avp));
}

static union avp_value get(struct msg *message, struct dict_object *model) {
    struct avp *avp;
    struct avp_hdr *header;
    MUST(fd_msg_search_avp(message, model, &avp));
    MUST(fd_msg_avp_hdr(avp, &header));
    return *header->avp_value;
}

/* The daemon has checked the request against its grammar. */
static int on_request(struct msg **message, struct avp *, struct session *, void *,
                      enum disp_action *action) {
    union avp_value type = get(*message, record_type), number = get(*message, record_number);
    MUST(fd_msg_new_answer_from_req(fd_g_config->cnf_dict, message, 0));
    add(*message, result_code, (union avp_value){.u32 = ER_DIAMETER_SUCCESS});
    MUST(fd_msg_add_origin(*message, 0));
    add(*message, record_type, type);
    add(*message, record_number, number);
    *action = DISP_ACT_SEND;
    return 0;
}

/* So has it the answer. */
static void on_answer(void *number, struct msg **message) {
    printf("answer %u %u\n", (unsigned)(uintptr_t)number, get(*message, result_code).u32);
    MUST(fd_msg_free(*message));
    *message = NULL;
}

static int is_open(void) {
    int open = 0;
    MUST(pthread_rwlock_rdlock(&fd_g_peers_rw));
    for (struct fd_list *peer = fd_g_peers.next; peer != &fd_g_peers; peer = peer->next)
        open |= fd_peer_get_state((struct peer_hdr *)peer) == STATE_OPEN;
    MUST(pthread_rwlock_unlock(&fd_g_peers_rw));
    return open;
}

static void send_request(char *realm, unsigned number) {
    struct msg *request;
    struct msg_hdr *header;
    MUST(fd_msg_new(acr, MSGFL_ALLOC_ETEID, &request));
    MUST(fd_msg_hdr(request, &header));
    header->msg_appl = ACCOUNTING;
    MUST(fd_msg_new_session(request, NULL, 0));
    MUST(fd_msg_add_origin(request, 0));
    add(request, destination_realm, (union avp_value){.os = {(uint8_t *)realm, strlen(realm)}});
    add(request, record_type, (union avp_value){.i32 = EVENT_RECORD});
    add(request, record_number, (union avp_value){.u32 = number});
    add(request, application_id, (union avp_value){.u32 = ACCOUNTING});
    /* The hook that prints `open` runs before the daemon routes to the peer. */
    while (!is_open())
        usleep(10000);
    MUST(fd_msg_send(&request, on_answer, (void *)(uintptr_t)number));
}

static void *obey(void *) {
    char realm[256];
    unsigned number;
    MUST(fd_core_waitstartcomplete());
    puts("ready");
    while (scanf(" send %255s %u", realm, &number) == 2)
        send_request(realm, number);
    MUST(fd_core_shutdown());
    return NULL;
}

static void report(enum fd_hook_type type, struct msg *message, struct peer_hdr *, void *,
                   struct fd_hook_permsgdata *, void *) {
    struct msg_hdr *header;
    if (type == HOOK_PEER_CONNECT_SUCCESS) {
        puts("open");
        return;
    }
    MUST(fd_msg_hdr(message, &header));
    printf("received %u %s\n", header->msg_code,
           header->msg_flags & CMD_FLAG_REQUEST ? "request" : "answer");
}

static int admit(struct peer_info *peer, int *verdict, int (**)(struct peer_info *)) {
    peer->config.pic_flags.sec = inband ? PI_SEC_TLS_OLD : PI_SEC_NONE;
    *verdict = 1;
    return 0;
}

/* `ListenOn` drops a loopback address, and the daemon does not start with none. */
static void listen_on_loopback(void) {
    union {
        struct sockaddr_storage any;
        struct sockaddr_in v4;
    } address = {.v4 = {.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}}};
    MUST(fd_ep_add_merge(&fd_g_config->cnf_endpoints, (sSA *)&address, sizeof address.v4,
                         EP_FL_CONF | EP_ACCEPTALL));
}

static int start(char *) {
    static struct fd_hook_hdl *hook;
    application_id_t id = ACCOUNTING;
    pthread_t thread;

    setvbuf(stdout, NULL, _IOLBF, 0);
    quiet = getenv("PEER_QUIET") != NULL;
    inband = getenv("PEER_INBAND") != NULL;
    acr = find(DICT_COMMAND, CMD_BY_NAME, "Accounting-Request");
    application_id = find(DICT_AVP, AVP_BY_NAME, "Acct-Application-Id");
    destination_realm = find(DICT_AVP, AVP_BY_NAME, "Destination-Realm");
    record_number = find(DICT_AVP, AVP_BY_NAME, "Accounting-Record-Number");
    record_type = find(DICT_AVP, AVP_BY_NAME, "Accounting-Record-Type");
    result_code = find(DICT_AVP, AVP_BY_NAME, "Result-Code");

    struct disp_when when = {.app = find(DICT_APPLICATION, APPLICATION_BY_ID, &id), .command = acr};
    MUST(fd_disp_app_support(when.app, NULL, 0, 1));
    MUST(fd_disp_register(on_request, DISP_HOW_CC, &when, NULL, NULL));
    MUST(fd_peer_validate_register(admit));
    if (!quiet)
        MUST(fd_hook_register(HOOK_MASK(HOOK_MESSAGE_RECEIVED, HOOK_PEER_CONNECT_SUCCESS), report,
                              NULL, NULL, &hook));
    listen_on_loopback();
    return pthread_create(&thread, NULL, obey, NULL);
}

EXTENSION_ENTRY("accounting", start)

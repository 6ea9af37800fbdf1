/* A freeDiameter extension that admits any peer, and answers each ACR with 2001. */

#include <freeDiameter/extension.h>

static struct dict_object *record_type, *record_number;

static int admit(struct peer_info *peer, int *verdict, int (**after_tls)(struct peer_info *))
{
    (void)after_tls;
    peer->config.pic_flags.sec = PI_SEC_NONE;
    *verdict = 1;
    return 0;
}

static int echo(struct msg *request, struct msg *answer, struct dict_object *model)
{
    struct avp *avp;
    struct avp_hdr *found;
    CHECK_FCT(fd_msg_search_avp(request, model, &avp));
    CHECK_FCT(fd_msg_avp_hdr(avp, &found));
    CHECK_FCT(fd_msg_avp_new(model, 0, &avp));
    CHECK_FCT(fd_msg_avp_setvalue(avp, found->avp_value));
    return fd_msg_avp_add(answer, MSG_BRW_LAST_CHILD, avp);
}

static int answer(struct msg **message, struct avp *avp, struct session *session, void *opaque, enum disp_action *action)
{
    (void)avp, (void)session, (void)opaque;
    struct msg *request = *message;
    CHECK_FCT(fd_msg_new_answer_from_req(fd_g_config->cnf_dict, message, 0));
    CHECK_FCT(fd_msg_rescode_set(*message, "DIAMETER_SUCCESS", NULL, NULL, 1));
    CHECK_FCT(echo(request, *message, record_type));
    CHECK_FCT(echo(request, *message, record_number));
    *action = DISP_ACT_SEND;
    return 0;
}

static int find(enum dict_object_type type, int criterion, const char *name, struct dict_object **found)
{
    return fd_dict_search(fd_g_config->cnf_dict, type, criterion, name, found, ENOENT);
}

static int start(char *configuration)
{
    (void)configuration;
    struct disp_when when = {0};
    CHECK_FCT(find(DICT_APPLICATION, APPLICATION_BY_NAME, "Diameter Base Accounting", &when.app));
    CHECK_FCT(find(DICT_COMMAND, CMD_BY_NAME, "Accounting-Request", &when.command));
    CHECK_FCT(find(DICT_AVP, AVP_BY_NAME, "Accounting-Record-Type", &record_type));
    CHECK_FCT(find(DICT_AVP, AVP_BY_NAME, "Accounting-Record-Number", &record_number));
    CHECK_FCT(fd_disp_register(answer, DISP_HOW_CC, &when, NULL, NULL));
    CHECK_FCT(fd_disp_app_support(when.app, NULL, 0, 1));
    return fd_peer_validate_register(admit);
}

EXTENSION_ENTRY("server", start);

/* freeDiameter needs an address, and its configuration drops those of loopback. */

#include <freeDiameter/extension.h>

static int start(char *configuration)
{
    (void)configuration;
    struct sockaddr_in loopback = {.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
    return fd_ep_add_merge(&fd_g_config->cnf_endpoints, (sSA *)&loopback, sizeof loopback, EP_FL_CONF | EP_ACCEPTALL);
}

EXTENSION_ENTRY("loopback", start);

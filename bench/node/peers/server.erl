%% Answers each ACR with 2001, with the options set for speed.

-module(server).
-export([start/0, peer_up/3, peer_down/3, handle_request/3]).

-include_lib("diameter/include/diameter.hrl").
-include_lib("diameter/include/diameter_gen_acct_rfc6733.hrl").

-define(HOST, <<"server.example.org">>).
-define(REALM, <<"example.org">>).

-spec start() -> {ok, diameter:transport_ref()}.
start() ->
    ok = diameter:start(),
    ok = diameter:start_service(server, [
        {'Origin-Host', ?HOST}, {'Origin-Realm', ?REALM},
        {'Vendor-Id', 0}, {'Product-Name', "bench"}, {'Acct-Application-Id', [3]},
        {string_decode, false}, {traffic_counters, false}, {restrict_connections, false},
        {spawn_opt, [{min_heap_size, 2000}]},
        {application, [{alias, common}, {dictionary, diameter_gen_base_rfc6733}, {module, ?MODULE}]},
        {application, [{alias, accounting}, {dictionary, diameter_gen_acct_rfc6733}, {module, ?MODULE}]}]),
    {ok, _} = diameter:add_transport(server, {listen, [
        {transport_module, diameter_tcp},
        {transport_config, [{ip, {127, 0, 0, 1}}, {port, 3870}, {nodelay, true}, {buffer, 65536}]}]}).

-spec peer_up(diameter:service_name(), term(), State) -> State.
peer_up(_Service, _Peer, State) -> State.

-spec peer_down(diameter:service_name(), term(), State) -> State.
peer_down(_Service, _Peer, State) -> State.

-spec handle_request(#diameter_packet{}, diameter:service_name(), term()) ->
    {reply, #diameter_base_accounting_ACA{}}.
handle_request(#diameter_packet{msg = Acr, errors = []}, _Service, _Peer) ->
    {reply, #diameter_base_accounting_ACA{
        'Session-Id' = Acr#diameter_base_accounting_ACR.'Session-Id',
        'Result-Code' = 2001,
        'Origin-Host' = ?HOST,
        'Origin-Realm' = ?REALM,
        'Accounting-Record-Type' = Acr#diameter_base_accounting_ACR.'Accounting-Record-Type',
        'Accounting-Record-Number' = Acr#diameter_base_accounting_ACR.'Accounting-Record-Number'}}.

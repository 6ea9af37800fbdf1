%% Relays each request to the server, with the options set for speed.

-module(relay).
-export([start/0, peer_up/3, peer_down/3, handle_request/3, pick_peer/4, prepare_request/3,
         prepare_retransmit/3, handle_answer/4, handle_error/4]).

-spec start() -> {ok, diameter:transport_ref()}.
start() ->
    ok = diameter:start(),
    ok = diameter:start_service(relay, [
        {'Origin-Host', <<"erlang.example.com">>}, {'Origin-Realm', <<"example.com">>},
        {'Vendor-Id', 0}, {'Product-Name', "bench"}, {'Auth-Application-Id', [16#ffffffff]},
        {string_decode, false}, {traffic_counters, false}, {restrict_connections, false},
        {strict_mbit, false}, {spawn_opt, [{min_heap_size, 2000}]},
        {application, [{dictionary, diameter_gen_relay}, {module, ?MODULE}, {call_mutates_state, false}]}]),
    Socket = [{nodelay, true}, {buffer, 65536}],
    {ok, _} = diameter:add_transport(relay, {connect, [
        {transport_module, diameter_tcp},
        {transport_config, [{raddr, {127, 0, 0, 1}}, {rport, 3868} | Socket]}]}),
    {ok, _} = diameter:add_transport(relay, {listen, [
        {transport_module, diameter_tcp},
        {transport_config, [{ip, {127, 0, 0, 1}}, {port, 3873} | Socket]}]}).

-spec peer_up(diameter:service_name(), term(), State) -> State.
peer_up(_Service, _Peer, State) -> State.

-spec peer_down(diameter:service_name(), term(), State) -> State.
peer_down(_Service, _Peer, State) -> State.

-spec handle_request(tuple(), diameter:service_name(), term()) -> {relay, [diameter:call_opt()]}.
handle_request(_Packet, _Service, _Peer) -> {relay, [{filter, realm}]}.

-spec pick_peer([Peer], [Peer], diameter:service_name(), term()) -> {ok, Peer}.
pick_peer([Peer | _], _Remote, _Service, _State) -> {ok, Peer}.

-spec prepare_request(Packet, diameter:service_name(), term()) -> {send, Packet}.
prepare_request(Packet, _Service, _Peer) -> {send, Packet}.

-spec prepare_retransmit(Packet, diameter:service_name(), term()) -> {send, Packet}.
prepare_retransmit(Packet, _Service, _Peer) -> {send, Packet}.

-spec handle_answer(Packet, term(), diameter:service_name(), term()) -> Packet.
handle_answer(Packet, _Request, _Service, _Peer) -> Packet.

-spec handle_error(Reason, term(), diameter:service_name(), term()) -> {error, Reason}.
handle_error(Reason, _Request, _Service, _Peer) -> {error, Reason}.

%% A node of Erlang's diameter that answers and sends ACRs. tests/src/peers/mod.rs describes what
%% it reads and prints.
-module(accounting).

-export([main/1]).
%% The callbacks of diameter_app, each with whether to be quiet as its last argument.
-export([peer_up/4, peer_down/4, pick_peer/5, prepare_request/4, prepare_retransmit/4,
         handle_answer/5, handle_error/5, handle_request/4]).

-include_lib("diameter/include/diameter.hrl").
-include_lib("diameter/include/diameter_gen_acct_rfc6733.hrl").

-define(ACCOUNTING, 3).
-define(EVENT_RECORD, 1).
-define(START_RECORD, 2).
-define(INTERIM_RECORD, 3).
-define(STOP_RECORD, 4).
-define(SUCCESS, 2001).
-define(TLS, 1).
-define(LOOPBACK, {127, 0, 0, 1}).
%% In milliseconds, and long enough for a busy machine.
-define(PATIENCE, 60000).

-type config() :: #{host := string(), realm := string(), role := listen | connect,
                    port := inet:port_number(), security := none | tls | inband,
                    ssl := [{atom(), term()}], watchdog := pos_integer(), quiet := boolean()}.
-type peer() :: {pid(), #diameter_caps{}}.

-spec main([file:filename()]) -> no_return().
main([File]) ->
    {ok, [#{security := Security} = Config]} = file:consult(File),
    ok = diameter:start(),
    {ok, _} = application:ensure_all_started(case Security of none -> kernel; _ -> ssl end),
    ok = diameter:start_service(?MODULE, service(Config)),
    {ok, Transport} = diameter:add_transport(?MODULE, transport(Config)),
    await_listener(Config, Transport),
    say("ready", []),
    obey(Config),
    ok = diameter:stop_service(?MODULE),
    halt().

-spec service(config()) -> [diameter:service_opt()].
service(#{host := Host, realm := Realm, security := Security, quiet := Quiet}) ->
    [{'Origin-Host', Host},
     {'Origin-Realm', Realm},
     {'Vendor-Id', 0},
     {'Product-Name', "Erlang"},
     {'Acct-Application-Id', [?ACCOUNTING]},
     {'Inband-Security-Id', [?TLS || Security == inband]},
     {restrict_connections, false},
     {string_decode, false},
     {traffic_counters, false},
     %% A request's process then ends before its first garbage collection.
     {spawn_opt, [{min_heap_size, 2586}]},
     {application, [{alias, base},
                    {dictionary, diameter_gen_base_rfc6733},
                    {module, diameter_callback}]},
     {application, [{alias, accounting},
                    {dictionary, diameter_gen_acct_rfc6733},
                    {module, [?MODULE, Quiet]},
                    {answer_errors, callback},
                    {request_errors, answer}]}].

-spec transport(config()) -> {listen | connect, [diameter:transport_opt()]}.
transport(#{role := Role, port := Port, watchdog := Watchdog, quiet := Quiet} = Config) ->
    Address = case Role of
                  listen -> [{ip, ?LOOPBACK}, {port, Port}, {reuseaddr, true}, {backlog, 4096}];
                  connect -> [{raddr, ?LOOPBACK}, {rport, Port}]
              end,
    Tuning = case Quiet of
                 true -> [{buffer, 65536}, {sender, true}];
                 false -> [{message_cb, fun report/2}]
             end,
    {Role, [{transport_module, diameter_tcp},
            {transport_config, [{nodelay, true} | Address] ++ Tuning ++ security(Config)},
            {watchdog_timer, Watchdog},
            {capx_timeout, ?PATIENCE},
            {dpa_timeout, ?PATIENCE}
            | [{connect_timer, 1000} || Role == connect]]}.

-spec security(config()) -> [{atom(), term()}].
security(#{security := none}) -> [];
security(#{security := tls} = Config) -> [{ssl_options, true} | ssl(Config)];
%% Without `active`, it never reads again if the ClientHello comes before its handshake starts.
security(#{security := inband} = Config) -> [{ssl_options, [{active, once} | ssl(Config)]}].

-spec ssl(config()) -> [{atom(), term()}].
ssl(#{role := Role, ssl := Options}) ->
    [{verify, verify_peer} | Options] ++ [{fail_if_no_peer_cert, true} || Role == listen].

-spec await_listener(config(), diameter:transport_ref()) -> ok.
await_listener(#{role := connect}, _) ->
    ok;
await_listener(Config, Transport) ->
    case diameter_tcp:ports(Transport) of
        [] -> timer:sleep(10), await_listener(Config, Transport);
        [_ | _] -> ok
    end.

-spec obey(config()) -> ok.
obey(#{host := Host} = Config) ->
    case io:fread("", "~a ~s ~d") of
        {ok, [Order, Realm, Number]} ->
            Session = diameter:session_id(Host),
            Send = fun({Type, N}) ->
                           say("answer ~b ~w", [N, call(Config, Realm, Session, Type, N)])
                   end,
            _ = spawn(fun() -> lists:foreach(Send, records(Order, Number)) end),
            obey(Config);
        _ ->
            ok
    end.

-spec records(send | account, non_neg_integer()) -> [{1..4, non_neg_integer()}].
records(send, Number) ->
    [{?EVENT_RECORD, Number}];
records(account, Last) ->
    Interims = [{?INTERIM_RECORD, N} || N <- lists:seq(1, Last - 1)],
    [{?START_RECORD, 0} | Interims] ++ [{?STOP_RECORD, Last}].

-spec call(config(), string(), iodata(), 1..4, non_neg_integer()) -> term().
call(#{host := Host, realm := Realm}, Destination, Session, Type, Number) ->
    Request = #diameter_base_accounting_ACR{'Session-Id' = Session,
                                            'Origin-Host' = Host,
                                            'Origin-Realm' = Realm,
                                            'Destination-Realm' = Destination,
                                            'Accounting-Record-Type' = Type,
                                            'Accounting-Record-Number' = Number,
                                            'Acct-Application-Id' = [?ACCOUNTING]},
    diameter:call(?MODULE, accounting, Request, [{timeout, ?PATIENCE}]).

-spec report(recv | send | ack, Message) -> [Message].
report(recv, <<_:32, Request:1, _:7, Code:24, _/binary>> = Message) ->
    say("received ~b ~s", [Code, element(Request + 1, {answer, request})]),
    [Message];
report(ack, _) ->
    [];
report(_, Message) ->
    [Message].

-spec say(io:format(), [term()]) -> ok.
say(Format, Values) ->
    io:format(Format ++ "~n", Values).

-spec peer_up(term(), peer(), State, boolean()) -> State.
peer_up(_, _, State, true) -> State;
peer_up(_, _, State, false) -> say("open", []), State.

-spec peer_down(term(), peer(), State, boolean()) -> State.
peer_down(_, _, State, _) -> State.

-spec pick_peer([peer(), ...], [peer()], term(), term(), boolean()) -> {ok, peer()}.
pick_peer([Peer | _], _, _, _, _) -> {ok, Peer}.

-spec prepare_request(Packet, term(), peer(), boolean()) -> {send, Packet}.
prepare_request(Packet, _, _, _) -> {send, Packet}.

-spec prepare_retransmit(Packet, term(), peer(), boolean()) -> {send, Packet}.
prepare_retransmit(Packet, _, _, _) -> {send, Packet}.

%% Gives the Result-Code only if the answer has no fault.
-spec handle_answer(#diameter_packet{}, term(), term(), peer(), boolean()) -> term().
handle_answer(#diameter_packet{errors = [_ | _] = Errors}, _, _, _, _) ->
    Errors;
handle_answer(#diameter_packet{msg = #diameter_base_accounting_ACA{} = Answer}, _, _, _, _) ->
    Answer#diameter_base_accounting_ACA.'Result-Code';
handle_answer(#diameter_packet{msg = ErrorAnswer}, _, _, _, _) ->
    diameter_gen_base_rfc6733:'#get-'('Result-Code', ErrorAnswer).

-spec handle_error(Reason, term(), term(), peer(), boolean()) -> Reason.
handle_error(Reason, _, _, _, _) -> Reason.

%% With `request_errors` as it is, a request that has a fault never comes here.
-spec handle_request(#diameter_packet{}, term(), peer(), boolean()) ->
          {reply, #diameter_base_accounting_ACA{}}.
handle_request(#diameter_packet{msg = Request, errors = []}, _, {_, Caps}, _) ->
    #diameter_caps{origin_host = {Host, _}, origin_realm = {Realm, _}} = Caps,
    #diameter_base_accounting_ACR{'Session-Id' = Session,
                                  'Accounting-Record-Type' = Type,
                                  'Accounting-Record-Number' = Number} = Request,
    {reply, #diameter_base_accounting_ACA{'Session-Id' = Session,
                                          'Result-Code' = ?SUCCESS,
                                          'Origin-Host' = Host,
                                          'Origin-Realm' = Realm,
                                          'Accounting-Record-Type' = Type,
                                          'Accounting-Record-Number' = Number}}.

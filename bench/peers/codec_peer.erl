%% Erlang's diameter as a peer of the codec benchmark. `src/peers/process.rs` has the protocol.
-module(codec_peer).

-export([compile/1, serve/1]).

-include_lib("diameter/include/diameter.hrl").

%% Compiles each .dia file into the current folder. A file must follow those that it inherits.
-spec compile([file:filename()]) -> no_return().
compile(Files) ->
    lists:foreach(fun compile_dictionary/1, Files),
    halt().

-spec compile_dictionary(file:filename()) -> ok.
compile_dictionary(File) ->
    {ok, [Forms]} = diameter_make:codec(File, [return, forms]),
    {ok, Module, Beam} = compile:forms(Forms, []),
    ok = file:write_file(atom_to_list(Module) ++ ".beam", Beam).

-spec serve([string()]) -> no_return().
serve([Name, Hex]) ->
    Module = list_to_atom(Name),
    Bytes = binary:decode_hex(list_to_binary(Hex)),
    %% A heap that holds many messages makes garbage collection rare.
    process_flag(min_heap_size, 50000),
    Options = #{
        decode_format => record,
        string_decode => false,
        strict_mbit => false,
        ordered_encode => false,
        rfc => 6733
    },
    Decode = fun() -> diameter_codec:decode(Module, Options, Bytes) end,
    case Decode() of
        #diameter_packet{errors = [], header = Header, msg = Message} ->
            Packet = #diameter_packet{header = Header, msg = Message},
            Encode = fun() -> diameter_codec:encode(Module, Options, Packet) end,
            #diameter_packet{bin = Written} = Encode(),
            io:format("wrote ~s~n", [binary:encode_hex(Written)]),
            %% A message is a plain record, so building one is not charged for.
            answer(#{"decode" => Decode, "build" => Encode, "encode" => Encode});
        #diameter_packet{errors = [{Code, #diameter_avp{name = Avp}} | _]} ->
            io:format("refused result code ~b for ~s~n", [Code, Avp])
    end,
    halt().

-spec answer(#{string() => fun(() -> term())}) -> ok.
answer(Works) ->
    case io:fread("", "~s ~d") of
        {ok, [Work, Times]} ->
            Start = erlang:monotonic_time(nanosecond),
            repeat(maps:get(Work, Works), Times),
            io:format("~b~n", [erlang:monotonic_time(nanosecond) - Start]),
            answer(Works);
        eof ->
            ok
    end.

-spec repeat(fun(() -> term()), non_neg_integer()) -> ok.
repeat(_, 0) ->
    ok;
repeat(Work, Times) ->
    _ = Work(),
    repeat(Work, Times - 1).

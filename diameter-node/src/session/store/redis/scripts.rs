//! What runs inside Redis. docs/sessions.md describes the keys.

use std::sync::LazyLock;

use redis::Script;

/// Each script knows the server's time in milliseconds as `now`.
macro_rules! script {
    ($(#[$doc:meta])* $name:ident = $code:literal) => {
        $(#[$doc])*
        pub(super) static $name: LazyLock<Script> = LazyLock::new(|| {
            Script::new(concat!(
                "local time = redis.call('TIME')\n",
                "local now = time[1] * 1000 + math.floor(time[2] / 1000)\n",
                $code
            ))
        });
    };
}

script! {
    /// Keys: the session, all sessions. Arguments: id, token, lease. A full Redis lets a script go on
    /// that starts with a deletion, and so a session can still be ended, which makes room.
    LOCK = "
    local record, token, expiry = unpack(redis.call('HMGET', KEYS[1], 'record', 'token', 'until'))
    if token and token ~= ARGV[2] and tonumber(expiry) > now then return false end
    if record then redis.call('HDEL', KEYS[1], 'token') end
    redis.call('HSET', KEYS[1], 'token', ARGV[2], 'until', now + ARGV[3])
    if not record then redis.call('ZADD', KEYS[2], now + ARGV[3], ARGV[1]) end
    return {record, now, redis.call('ZCARD', KEYS[2])}"
}

script! {
    /// As `LOCK`.
    RENEW = "
    if redis.call('HGET', KEYS[1], 'token') == ARGV[2] then
        redis.call('HSET', KEYS[1], 'until', now + ARGV[3])
    end"
}

script! {
    /// As `LOCK`, then the change. `put` has a record, its due time, and a key and rank for each
    /// group. A full Redis refuses only a script's first write, so a `put` starts with its largest.
    UNLOCK = "
    local id, change = ARGV[1], ARGV[4]
    if redis.call('HGET', KEYS[1], 'token') ~= ARGV[2] then return 0 end
    if change == 'keep' and redis.call('HEXISTS', KEYS[1], 'record') == 1 then
        redis.call('HDEL', KEYS[1], 'token', 'until')
        return 1
    end
    if change == 'put' then redis.call('HSET', KEYS[1], 'record', ARGV[5]) end
    for _, field in ipairs(redis.call('HKEYS', KEYS[1])) do
        if field:sub(1, 3) == 'in:' then
            redis.call('ZREM', field:sub(4), id)
            redis.call('HDEL', KEYS[1], field)
        end
    end
    if change ~= 'put' then
        redis.call('DEL', KEYS[1])
        redis.call('ZREM', KEYS[2], id)
        return 1
    end
    redis.call('HDEL', KEYS[1], 'token', 'until')
    redis.call('ZADD', KEYS[2], ARGV[6], id)
    for index = 3, #KEYS do
        redis.call('ZADD', KEYS[index], ARGV[index + 4], id)
        redis.call('HSET', KEYS[1], 'in:' .. KEYS[index], '')
    end
    return 1"
}

script! {
    /// Key: the session.
    READ = "return redis.call('HGET', KEYS[1], 'record')"
}

script! {
    /// Key: a sorted set. Arguments: the highest score or `now`, skip, limit.
    FIND = "
    local highest = ARGV[1] == 'now' and now or ARGV[1]
    return redis.call('ZRANGEBYSCORE', KEYS[1], '-inf', highest, 'LIMIT', ARGV[2], ARGV[3])"
}

script! {
    /// Key: all sessions.
    COUNT = "return redis.call('ZCARD', KEYS[1])"
}

script! {
    /// Keys: the answer, its claim, the list of answers, their size. Arguments: token, lease. It starts
    /// with a deletion as `LOCK` does, since an STR comes here first. Answers have a limit of their own.
    CLAIM = "
    local answer = redis.call('GET', KEYS[1])
    if answer then return {0, answer} end
    local token = redis.call('GET', KEYS[2])
    if token and token ~= ARGV[1] then return {0, false} end
    redis.call('DEL', KEYS[2])
    redis.call('SET', KEYS[2], ARGV[1], 'PX', ARGV[2])
    return {1, false}"
}

script! {
    /// As `CLAIM`, then any answer with its cost, the window and the limit on the size. It drops
    /// a bounded number of old answers, so that it never holds Redis up.
    SETTLE = "
    local token = redis.call('GET', KEYS[2])
    if token and token ~= ARGV[1] then return end
    redis.call('DEL', KEYS[2])
    if not ARGV[3] or not redis.call('SET', KEYS[1], ARGV[3], 'PX', ARGV[5], 'NX') then return end
    local length = redis.call('RPUSH', KEYS[3], string.format('%.0f %s ', now + ARGV[5], ARGV[4]) .. KEYS[1])
    if length == 1 then redis.call('DEL', KEYS[4]) end
    local size = redis.call('INCRBY', KEYS[4], ARGV[4])
    for _ = 1, math.min(length, 8192) do
        local expiry, cost, key = redis.call('LINDEX', KEYS[3], 0):match('^(%d+) (%d+) (.*)$')
        if tonumber(expiry) > now then
            if size <= tonumber(ARGV[6]) then break end
            redis.call('DEL', key)
        end
        redis.call('LPOP', KEYS[3])
        size = redis.call('DECRBY', KEYS[4], cost)
    end
    redis.call('PEXPIRE', KEYS[3], ARGV[5])
    redis.call('PEXPIRE', KEYS[4], ARGV[5])"
}

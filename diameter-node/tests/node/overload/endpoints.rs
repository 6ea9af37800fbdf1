use std::process::Command as Process;

use super::*;

fn request(number: u32) -> Acr {
    acr(NODE, HOME, number)
}

/// How many of 600 requests S1, S2 and S3 serve, and how many are throttled.
async fn spread(client: &Node, request: impl Fn(u32) -> Acr) -> [usize; 4] {
    let mut counts = [0; 4];
    for number in 0..600 {
        counts[match client.send(request(number)).await {
            Ok(aca) => {
                assert_eq!(aca.result_code, ResultCode::SUCCESS);
                [S1, S2, S3]
                    .iter()
                    .position(|host| aca.origin_host == *host)
                    .unwrap()
            }
            Err(SendError::Throttled) => 3,
            Err(other) => panic!("{other}"),
        }] += 1;
    }
    counts
}

async fn client(net: &Net, hosts: &[&str]) -> Node {
    let builder = net
        .node(NODE)
        .overload(Overload::new().trust("*.example.com"));
    let builder = hosts
        .iter()
        .fold(builder, |builder, host| builder.peer(dialed(host)));
    let client = builder.start().await.unwrap();
    settle().await;
    client
}

#[tokio::test(start_paused = true)]
async fn a_node_without_overload_control_neither_asks_nor_tells() {
    let net = Net::default();
    let node = net.server().start().await.unwrap();
    let mut wire = net.open(A).await;
    assert!(node.set_reduction(50).is_err());
    assert_eq!(doic(&ask(&mut wire, &inbound(1), &features()).await), b"");
    for number in 0..2 {
        let sent = start(&node, outbound(number));
        assert_eq!(
            doic(&answer_as(&mut wire, A, &olr(1, HOST, 100, 30)).await),
            b""
        );
        sent.await.unwrap().unwrap();
    }
}

#[tokio::test(start_paused = true)]
async fn a_server_reports_to_those_that_ask_and_may_know() {
    let net = Net::default();
    let overload = Overload::new()
        .report_to(A)
        .validity(secs(8))
        .realm_reports(true);
    let node = net.server().overload(overload).start().await.unwrap();
    let (mut a, mut b) = (net.open(A).await, net.open(B).await);
    let (to_realm, to_host) = (inbound(1), for_host(NODE, inbound(2)));
    assert_eq!(doic(&ask(&mut a, &to_realm, &features()).await), features());

    assert!(node.set_reduction(101).is_err());
    node.set_reduction(100).unwrap();
    for (request, kind) in [(&to_realm, REALM), (&to_host, HOST)] {
        let answer = ask(&mut a, request, &features()).await;
        assert_eq!(
            (result(&answer), report(&answer)),
            (2001, Some([kind, 100, 8]))
        );
    }
    let faulty = ask(&mut a, &to_host, &[features(), avp(485, &[0; 4])].concat()).await;
    assert_eq!(
        (result(&faulty), report(&faulty)),
        (5009, Some([HOST, 100, 8]))
    );
    // RFC 7683 §8.
    for (request, code) in [(&to_realm, 3004), (&to_host, 5012)] {
        for answer in [
            ask(&mut a, request, &[]).await,
            ask(&mut b, request, &features()).await,
        ] {
            assert_eq!((result(&answer), doic(&answer)), (code, vec![]));
        }
    }

    node.set_reduction(0).unwrap();
    assert_eq!(
        report(&ask(&mut a, &to_host, &features()).await),
        Some([HOST, 0, 0])
    );
    sleep(secs(8)).await;
    assert_eq!(doic(&ask(&mut a, &to_host, &features()).await), features());
}

#[tokio::test(start_paused = true)]
async fn a_server_sheds_the_least_urgent_of_a_client_that_does_not_react() {
    let net = Net::default();
    let node = net
        .server()
        .overload(Overload::new())
        .start()
        .await
        .unwrap();
    let mut wire = net.open(A).await;
    node.set_reduction(25).unwrap();
    let mut shed = [0; 2];
    for number in 0..800 {
        let avps = if number % 2 == 1 { drmp(3) } else { vec![] };
        let answer = ask(&mut wire, &inbound(number), &avps).await;
        shed[number as usize % 2] += usize::from(result(&answer) == 3004);
    }
    assert_near(shed[0], 200);
    assert_eq!(shed[1], 0);
}

#[tokio::test(start_paused = true)]
async fn a_client_diverts_what_it_can_and_throttles_the_rest() {
    let net = Net::default();
    let mut servers = Vec::new();
    for host in [S1, S2, S3] {
        servers.push(server(&net, host, Overload::new()).await);
    }
    let client = client(&net, &[S1, S2, S3]).await;
    assert_eq!(spread(&client, request).await, [600, 0, 0, 0]);

    servers[0].set_reduction(50).unwrap();
    servers[1].set_reduction(100).unwrap();
    let [s1, s2, s3, throttled] = spread(&client, request).await;
    assert_near(s1, 300);
    assert_eq!((s2, s1 + s3, throttled), (1, 599, 0));

    let [s1, s2, s3, throttled] = spread(&client, |number| for_host(S1, request(number))).await;
    assert_near(throttled, 300);
    assert_eq!((s1 + throttled, s2, s3), (600, 0, 0));
    assert!(matches!(
        client.send(request(1)).via(S2).await,
        Err(SendError::Throttled)
    ));
}

#[tokio::test(start_paused = true)]
async fn a_request_that_is_held_back_after_a_failover_may_have_been_carried_out() {
    let net = Net::default();
    let builder = net.node(NODE).overload(Overload::new().trust("*"));
    let (client, [(_, mut s1), (_, mut s2), (_, mut s3)]) = net.client(builder, [S1, S2, S3]).await;
    let sending = start(&client, for_host(S3, request(1)));
    answer_as(&mut s3, S3, &[features(), olr(1, HOST, 100, 30)].concat()).await;
    sending.await.unwrap().unwrap();

    let sending = start(&client, request(2));
    let _: Acr = s1.expect().await;
    drop(s1);
    let acr: Acr = s2.expect().await;
    let redirect = acr.error_answer(&origin(S2), ResultCode::REDIRECT_INDICATION);
    s2.write(&with(&redirect.build(), &avp(292, b"aaa://s3.example.com")))
        .await;
    let ending = sending.await.unwrap();
    assert!(
        matches!(&ending, Err(SendError::LinkLost { peer, .. }) if peer == S1),
        "{ending:?}"
    );
}

#[tokio::test(start_paused = true)]
async fn a_reduction_lasts_past_its_validity_until_the_server_ends_it() {
    let net = Net::default();
    let server = server(
        &net,
        S1,
        Overload::new().validity(secs(4)).realm_reports(true),
    )
    .await;
    let client = client(&net, &[S1]).await;
    server.set_reduction(50).unwrap();
    for _ in 0..5 {
        // A host report joins the realm's, and the two do not add up.
        _ = client.send(for_host(S1, request(0))).await;
        assert_near(spread(&client, request).await[3], 300);
        sleep(secs(3)).await;
    }
    server.set_reduction(0).unwrap();
    spread(&client, request).await;
    sleep(secs(6)).await;
    assert_eq!(spread(&client, request).await, [600, 0, 0, 0]);
}

#[tokio::test(start_paused = true)]
async fn a_server_over_its_capacity_asks_for_the_excess() {
    let net = Net::default();
    let server = server(&net, S1, Overload::new().capacity(200)).await;
    let client = client(&net, &[S1]).await;
    let mut served = [0; 4];
    for number in 0..2000 {
        served[number as usize / 500] += usize::from(client.send(request(number)).await.is_ok());
        sleep(Duration::from_millis(2)).await;
    }
    assert_near(served[0], 500);
    assert_near(served[2] + served[3], 400);
    assert_near(server.reduction().into(), 60);
    sleep(secs(10)).await;
    assert_eq!(server.reduction(), 0);
}

#[tokio::test(start_paused = true)]
async fn a_report_counts_only_within_the_trust_of_its_peer() {
    let (own, agent) = (
        || Overload::new().trust(A),
        || Overload::new().trust_agent(A),
    );
    // The peer is A of example.net. The request is for the realm, and the answer from the host.
    for (overload, realm, host, kind, counts) in [
        (own(), "example.net", A, HOST, true),
        (own(), "example.net", A, REALM, true),
        (Overload::new().trust(B), "example.net", A, HOST, false),
        (own(), "example.net", B, HOST, false),
        (own(), HOME, S1, REALM, false),
        (agent(), HOME, S1, HOST, true),
        (agent(), HOME, S1, REALM, true),
        (agent(), "example.net", S1, HOST, false),
        (agent(), "example.net", S1, REALM, false),
        (agent(), HOME, A, REALM, false),
    ] {
        let (net, case) = (
            Net::default(),
            format!("{overload:?} {realm} {host} {kind}"),
        );
        let (node, [(_door, mut wire)]) = net.client(net.node(NODE).overload(overload), [A]).await;
        let sent = tokio::spawn(
            node.send_untyped(&untyped(&with(&acr(NODE, realm, 1), &[])))
                .into_future(),
        );
        answer_as(
            &mut wire,
            host,
            &[features(), olr(1, kind, 100, 30)].concat(),
        )
        .await;
        assert_eq!(
            report(&sent.await.unwrap().unwrap()).is_some(),
            counts,
            "{case}"
        );

        let next = acr(NODE, origin(host).realm(), 2);
        let next = if kind == HOST {
            for_host(host, next)
        } else {
            next
        };
        let outcome = node.send(next).via(A).timeout(secs(1)).await;
        assert_eq!(
            matches!(outcome, Err(SendError::Throttled)),
            counts,
            "{case}"
        );
    }
}

#[tokio::test(start_paused = true)]
async fn a_report_in_an_answer_that_nobody_asked_for_is_ignored() {
    let net = Net::default();
    let builder = net.node(NODE).overload(Overload::new().trust(A));
    let (node, [(_door, mut wire)]) = net.client(builder, [A]).await;
    let stray = outbound(7).answer(&origin(A), ResultCode::SUCCESS).build();
    wire.write(&with(&stray, &olr(1, HOST, 100, 30))).await;
    settle().await;
    let sent = start(&node, outbound(1));
    assert_eq!(doic(&answer_as(&mut wire, A, &[]).await), features());
    sent.await.unwrap().unwrap();
}

#[tokio::test(start_paused = true)]
#[ignore = "needs tshark"]
async fn tshark_reads_our_report() {
    let net = Net::default();
    let overload = Overload::new()
        .report_to(A)
        .validity(secs(45))
        .realm_reports(true);
    let node = net.server().overload(overload).start().await.unwrap();
    node.set_reduction(35).unwrap();
    let answer = ask(&mut net.open(A).await, &inbound(1), &features()).await;

    let folder = tempfile::tempdir().unwrap();
    let octets = answer
        .to_bytes()
        .unwrap()
        .into_iter()
        .map(|octet| format!(" {octet:02x}"));
    std::fs::write(
        folder.path().join("dump"),
        format!("000000{}\n", String::from_iter(octets)),
    )
    .unwrap();
    let run = |line: &str| {
        let mut words = line.split(' ');
        let output = Process::new(words.next().unwrap())
            .args(words)
            .current_dir(&folder)
            .output()
            .unwrap();
        assert!(output.status.success(), "{output:?}");
        String::from_utf8(output.stdout).unwrap()
    };
    run("text2pcap -T 3868,40000 dump capture");
    let fields = [
        "Feature-Vector",
        "Report-Type",
        "Reduction-Percentage",
        "Validity-Duration",
        "Sequence-Number",
    ];
    let fields = fields
        .map(|name| format!("-e diameter.OC-{name}"))
        .join(" ");
    let line = run(&format!(
        "tshark -n -r capture -Y !_ws.expert -T fields {fields}"
    ));
    let (values, sequence) = line.trim_end().rsplit_once('\t').unwrap();
    assert_eq!(values, "1\t1\t35\t45");
    assert!(sequence.parse::<u64>().unwrap() > 0);
}

//! `diameter send`.

use diameter_node::SendError;
use diameter_runtime::dynamic::MessageView;
use diameter_runtime::{DecodeOptions, Message};

use crate::client::{self, Link, Plan, Request};
use crate::console::{self, Console, Failure};
use crate::decode;

/// Connects to a peer, sends it the requests of a file one by one, and prints the answers
///
/// A request that lacks Session-Id, Origin-Host, Origin-Realm or Destination-Realm is given them.
/// The exit status is 1 unless each request is answered with success.
#[derive(clap::Args)]
#[command(after_help = r#"Examples:
  echo '{"command": "ACR", "avps": {"Accounting-Record-Type": "EVENT_RECORD", "Accounting-Record-Number": 0}}' |
    diameter send 127.0.0.1:3868 - --origin-host nas.example.net --origin-realm example.net
  diameter send tls://localhost requests.json --origin-host nas.example.net --origin-realm example.net \
    --ca ca.pem --certificate nas.pem --key nas.key --json"#)]
pub(crate) struct Args {
    /// Print one line of JSON for each answer
    #[arg(long, display_order = 100)]
    json: bool,
    #[command(flatten)]
    client: client::Args,
}

pub(crate) fn run(args: &Args, console: &Console) -> Result<(), Failure> {
    let plan = Plan::new(&args.client, console)?;
    client::block_on(1, async {
        let link = plan.connect(plan.builder(&args.client.origin_host)).await?;
        send_all(args, &plan, &link, console).await;
        link.node.shutdown().await;
        Ok(())
    })
}

async fn send_all(args: &Args, plan: &Plan<'_>, link: &Link, console: &Console) {
    let name = console::name(&args.client.file);
    for (index, request) in plan.requests.iter().enumerate() {
        let report =
            |cause: String| console.problem(format_args!("{name}: {}: {cause}", request.place));
        if let Some(cause) = link.lacks(request) {
            report(cause);
            continue;
        }
        let exchange = async { link.send(&request.on(link)?).await };
        let answer: Result<Message, SendError> = exchange.await;
        match answer {
            Ok(answer) => {
                console.print(if index > 0 && !args.json { "\n" } else { "" });
                show(args, plan, request, &answer, console).unwrap_or_else(report);
                console.flush();
            }
            Err(error) if client::ends_link(&error) => {
                return report(match plan.requests.len() - index - 1 {
                    0 => error.to_string(),
                    left => format!("{error}; requests that were not sent: {left}"),
                });
            }
            Err(error) => report(error.to_string()),
        }
    }
}

/// Prints an answer, and says why it is no success.
fn show(
    args: &Args,
    plan: &Plan<'_>,
    request: &Request,
    answer: &Message,
    console: &Console,
) -> Result<(), String> {
    let bytes = answer.to_bytes().map_err(|error| error.to_string())?;
    let options = args.client.limits.apply(DecodeOptions::tolerant());
    let message = MessageView::inspect(&plan.dictionary, &bytes, &options)
        .map_err(|error| error.to_string())?;
    decode::print_answer(console, &message, &request.place, args.json);
    let outcome = client::outcome(answer).ok_or("the answer has no result")?;
    match client::describe(outcome, request.application_id(), &plan.dictionary) {
        _ if !client::is_failure(outcome) => Ok(()),
        (code, Some(name)) => Err(format!("the peer answered {code} ({name})")),
        (code, None) => Err(format!("the peer answered {code}")),
    }
}

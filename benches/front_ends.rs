//! How long a user waits for the REPL's prompt, for the kernel to start, and for a small cell.

#[path = "../src/kernel/message.rs"]
#[allow(dead_code, unused_imports, reason = "a client needs only part of it")]
mod message;

use std::error::Error;
use std::io::Read;
use std::net::{TcpListener, TcpStream};
use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};

use message::Codec;
use portable_pty::{CommandBuilder, PtySize};
use serde_json::{Value, json};
use zeromq::{DealerSocket, Socket, SocketRecv, SocketSend, SubSocket, ZmqMessage};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const PROGRAM: &str = env!("CARGO_BIN_EXE_hypexp");
const STARTS: usize = 15;
const CELLS_PER_START: usize = 20;
const CELL: &str = "HypExp[Hypergeometric2F1[1, -eps, 1 - eps, x], eps, 3]";

fn time_to_prompt(home: &Path) -> Result<Duration> {
    let pty = portable_pty::native_pty_system().openpty(PtySize::default())?;
    let mut command = CommandBuilder::new(PROGRAM);
    command.env("HOME", home);
    command.env("TERM", "xterm");
    command.env_remove("XDG_DATA_HOME");
    let (mut screen, mut text) = (pty.master.try_clone_reader()?, String::new());
    let started = Instant::now();
    let mut child = pty.slave.spawn_command(command)?;
    drop(pty.slave);
    while !text.contains("In[1]") {
        let mut buffer = [0; 1024];
        match screen.read(&mut buffer)? {
            0 => return Err("the REPL ended without a prompt".into()),
            length => text += &String::from_utf8_lossy(&buffer[..length]),
        }
    }
    let elapsed = started.elapsed();
    child.kill()?;
    Ok(elapsed)
}

struct Client {
    shell: DealerSocket,
    iopub: SubSocket,
    codec: Codec,
}

impl Client {
    /// Sends a request, and waits for its reply and for the kernel to be idle.
    async fn ask(&mut self, kind: &str, content: Value) -> Result<()> {
        let frames = self.codec.encode(&[], &json!({}), kind, &content).into_iter().map(bytes::Bytes::from);
        self.shell.send(ZmqMessage::try_from(frames.collect::<Vec<_>>()).map_err(|_| "no frames")?).await?;
        let (_, reply) = self.codec.decode(&self.shell.recv().await?.into_vec())?;
        if reply["status"] != "ok" {
            return Err(format!("{kind} got {reply}").into());
        }
        while self.codec.decode(&self.iopub.recv().await?.into_vec())?.1["execution_state"] != "idle" {}
        Ok(())
    }
}

/// The time until the kernel is ready, and that of each cell.
async fn converse(ports: &[u16], started: Instant) -> Result<(Duration, Vec<Duration>)> {
    // The shell's port is bound last. The library's own retries would pause for far longer.
    while TcpStream::connect(("127.0.0.1", ports[0])).is_err() {
        tokio::time::sleep(Duration::from_millis(1)).await;
    }
    let mut client = Client { shell: DealerSocket::new(), iopub: SubSocket::new(), codec: Codec::new("key") };
    client.shell.connect(&format!("tcp://127.0.0.1:{}", ports[0])).await?;
    client.iopub.connect(&format!("tcp://127.0.0.1:{}", ports[1])).await?;
    client.iopub.subscribe("").await?;
    client.ask("kernel_info_request", json!({})).await?;
    let (ready, mut cells) = (started.elapsed(), Vec::new());
    for _ in 0..CELLS_PER_START {
        let sent = Instant::now();
        client.ask("execute_request", json!({ "code": CELL })).await?;
        cells.push(sent.elapsed());
    }
    Ok((ready, cells))
}

async fn time_kernel(home: &Path) -> Result<(Duration, Vec<Duration>)> {
    let listeners = (0..5).map(|_| TcpListener::bind("127.0.0.1:0")).collect::<std::io::Result<Vec<_>>>()?;
    let ports = listeners.into_iter().map(|free| Ok(free.local_addr()?.port())).collect::<Result<Vec<_>>>()?;
    let connection = json!({
        "transport": "tcp", "ip": "127.0.0.1", "key": "key", "shell_port": ports[0], "iopub_port": ports[1],
        "stdin_port": ports[2], "control_port": ports[3], "hb_port": ports[4],
    });
    let file = home.join("connection.json");
    std::fs::write(&file, connection.to_string())?;
    let started = Instant::now();
    let mut kernel = Command::new(PROGRAM).arg("--library").arg(home).arg("kernel").arg(file).spawn()?;
    let times = tokio::time::timeout(Duration::from_secs(30), converse(&ports, started)).await;
    kernel.kill()?;
    kernel.wait()?;
    times?
}

fn row(name: &str, mut times: Vec<Duration>, target_ms: u32) {
    times.sort();
    println!("| {name} | {:.1} ms | {target_ms} ms |", times[times.len() / 2].as_secs_f64() * 1e3);
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<()> {
    let home = tempfile::tempdir()?;
    let (mut prompts, mut starts, mut cells) = (Vec::new(), Vec::new(), Vec::new());
    for _ in 0..STARTS {
        prompts.push(time_to_prompt(home.path())?);
        let (start, more) = time_kernel(home.path()).await?;
        starts.push(start);
        cells.extend(more);
    }
    println!("| wait | median | target |\n|---|---|---|");
    row("REPL, start to prompt", prompts, 20);
    row("kernel, start to first `idle`", starts, 100);
    row("cell with a 2F1 through ε³, request to `idle`", cells, 10);
    Ok(())
}

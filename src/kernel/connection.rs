//! The connection file: where to listen, and the key that signs messages.

use std::path::Path;

use serde::Deserialize;
use zeromq::Socket;

#[derive(Deserialize)]
pub struct Connection {
    transport: Transport,
    ip: String,
    pub shell_port: u16,
    pub iopub_port: u16,
    pub stdin_port: u16,
    pub control_port: u16,
    pub hb_port: u16,
    pub key: String,
    #[serde(default)]
    signature_scheme: String,
}

#[derive(Deserialize, PartialEq)]
#[serde(rename_all = "lowercase")]
enum Transport {
    Tcp,
    Ipc,
}

impl Connection {
    pub fn read(path: &Path) -> Result<Connection, String> {
        let parsed = std::fs::read(path).map_err(|cause| cause.to_string()).and_then(|bytes| Connection::parse(&bytes));
        parsed.map_err(|cause| format!("cannot use the connection file {}: {cause}", path.display()))
    }

    fn parse(bytes: &[u8]) -> Result<Connection, String> {
        let connection: Connection = serde_json::from_slice(bytes).map_err(|cause| cause.to_string())?;
        match connection.signature_scheme.as_str() {
            scheme if !connection.key.is_empty() && !matches!(scheme, "" | "hmac-sha256") => {
                Err(format!("the signature scheme {scheme} is not supported; use hmac-sha256"))
            }
            _ if connection.ip.is_empty() => Err("it names no address".to_owned()),
            _ => Ok(connection),
        }
    }

    fn endpoint(&self, port: u16) -> String {
        let ip = &self.ip;
        match self.transport {
            Transport::Ipc => format!("ipc://{ip}-{port}"),
            Transport::Tcp if ip.parse::<std::net::Ipv6Addr>().is_ok() => format!("tcp://[{ip}]:{port}"),
            Transport::Tcp => format!("tcp://{ip}:{port}"),
        }
    }

    pub async fn bind<S: Socket>(&self, mut socket: S, port: u16) -> Result<S, String> {
        let endpoint = self.endpoint(port);
        #[cfg(unix)]
        if let Some(path) = endpoint.strip_prefix("ipc://") {
            remove_if_stale(path);
        }
        socket.bind(&endpoint).await.map_err(|cause| format!("cannot listen on {endpoint}: {cause}"))?;
        Ok(socket)
    }
}

/// Removes the socket file of a kernel that was killed. Any other file stays, and the bind fails.
#[cfg(unix)]
fn remove_if_stale(path: &str) {
    use std::os::unix::{fs::FileTypeExt, net::UnixStream};

    let is_socket = std::fs::symlink_metadata(path).is_ok_and(|file| file.file_type().is_socket());
    if is_socket && UnixStream::connect(path).is_err() {
        drop(std::fs::remove_file(path));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn connection(transport: &str, ip: &str, scheme: &str) -> Result<Connection, String> {
        let file = serde_json::json!({
            "transport": transport, "ip": ip, "key": "k", "signature_scheme": scheme, "kernel_name": "hypexp",
            "shell_port": 1, "iopub_port": 2, "stdin_port": 3, "control_port": 4, "hb_port": 5,
        });
        Connection::parse(file.to_string().as_bytes())
    }

    #[test]
    fn endpoints_follow_the_transport() {
        let endpoint = |transport, ip| connection(transport, ip, "hmac-sha256").unwrap().endpoint(7);
        assert_eq!(endpoint("tcp", "127.0.0.1"), "tcp://127.0.0.1:7");
        assert_eq!(endpoint("tcp", "::1"), "tcp://[::1]:7");
        assert_eq!(endpoint("ipc", "run/kernel"), "ipc://run/kernel-7");
    }

    #[test]
    fn what_cannot_be_honoured_is_refused() {
        assert!(connection("tcp", "127.0.0.1", "hmac-md5").err().unwrap().contains("hmac-md5"));
        assert!(connection("udp", "127.0.0.1", "hmac-sha256").is_err());
        assert!(connection("tcp", "", "hmac-sha256").is_err());
    }
}

//! Debian's kernel under qemu, with no network device and nothing but an initramfs.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use crate::process::{Result, output};

/// In the order of loading. A kernel that lacks one has it built in.
const MODULES: [&str; 6] = [
    "crc32c_generic",
    "libcrc32c",
    "udp_tunnel",
    "ip6_udp_tunnel",
    "sctp",
    "veth",
];
/// What the tests run. Busybox stands in for the rest.
const TOOLS: [&str; 5] = ["busybox", "dumpcap", "freeDiameterd", "ip", "unshare"];

pub(super) struct Guest {
    home: PathBuf,
    folder: PathBuf,
}

impl Guest {
    /// A guest that runs one of the scripts in `jobs`. It has `programs` and `folder` at the paths
    /// that they have here.
    pub(super) fn new<'a>(
        target: &Path,
        programs: impl Iterator<Item = &'a Path>,
        folder: &Path,
        jobs: &[String],
    ) -> Result<Self> {
        if env::consts::ARCH != "x86_64" {
            return Err("error: the guest is for x86-64: run `modprobe sctp` to do without".into());
        }
        let (home, folder) = (target.join("sctp"), folder.to_owned());
        let guest = Self { home, folder };
        guest.fetch_kernel()?;

        let mut files = Vec::from_iter(programs.map(PathBuf::from));
        for tool in TOOLS {
            let find = format!("PATH=$PATH:/usr/sbin:/sbin; command -v {tool}");
            let path = PathBuf::from(guest.shell(&find)?.trim_end());
            copy(&path, &guest.home.join("root/bin").join(tool))?;
            files.extend(libraries(&path)?);
        }
        for index in 0..files.len() {
            files.extend(libraries(&files[index])?);
        }
        for entry in fs::read_dir(&guest.folder)? {
            files.push(entry?.path());
        }
        for file in files {
            copy(
                &file,
                &guest.home.join("root").join(file.strip_prefix("/")?),
            )?;
        }
        for (job, script) in jobs.iter().enumerate() {
            fs::write(guest.home.join(format!("root/job{job}")), script)?;
        }
        fs::write(guest.home.join("root/init"), guest.init())?;
        guest.shell(
            "cp -r kernel/modules root/ && cd root && chmod +x init && \
             find . | cpio --quiet -o -H newc -R 0:0 >../initramfs && cd .. && rm -r root",
        )?;
        Ok(guest)
    }

    pub(super) fn qemu(&self, job: usize) -> Command {
        let mut qemu = Command::new("qemu-system-x86_64");
        // Vector and string instructions are slower to emulate than the plain code for them.
        let machine = format!(
            "-accel tcg -cpu qemu64,+rdrand -smp 1 -m 1024 -nic none -no-reboot -nodefaults \
             -display none -serial stdio -serial file:folder{job}.tar.gz \
             -kernel kernel/vmlinuz -initrd initramfs -append"
        );
        qemu.args(machine.split_whitespace());
        // The kernel puts what it does not know in the environment of init.
        qemu.arg(format!(
            "console=ttyS0 quiet panic=-1 mitigations=off JOB={job}"
        ));
        qemu.current_dir(&self.home);
        qemu
    }

    /// Brings back what the job has left in the folder.
    pub(super) fn fetch_folder(&self, job: usize) -> Result {
        let unpack = format!("tar -xmzf folder{job}.tar.gz -C {}", quoted(&self.folder));
        self.shell(&unpack).map(drop)
    }

    fn init(&self) -> String {
        let (modules, folder) = (MODULES.join(" "), quoted(&self.folder));
        format!(
            "#!/bin/busybox sh
             export PATH=/bin TERM=dumb
             mkdir -p /proc /sys /dev /tmp
             busybox mount -t proc proc /proc
             mount -t sysfs sys /sys; mount -t devtmpfs dev /dev
             ln -s busybox /bin/sh
             for module in {modules}; do
                 for file in /modules/$module.ko*; do [ ! -e $file ] || insmod $file; done
             done
             . /job$JOB
             stty -F /dev/ttyS1 raw
             tar -c -C {folder} . | gzip -1 >/dev/ttyS1
             poweroff -f\n"
        )
    }

    /// Keeps the kernel and its modules, and nothing else of an earlier run.
    fn fetch_kernel(&self) -> Result {
        fs::create_dir_all(&self.home)?;
        self.shell("rm -rf root package folder*.tar.gz")?;
        if self.home.join("kernel/vmlinuz").exists() {
            return Ok(());
        }
        println!("Fetching Debian's kernel");
        let names = MODULES
            .map(|name| format!("-name '{name}.ko*'"))
            .join(" -o ");
        self.shell(&format!(
            "set -e; mkdir -p package kernel/modules; cd package
             name=$(apt-cache depends linux-image-amd64 | grep -o 'linux-image-[0-9].*' | head -1)
             apt-get download \"${{name:?apt knows no kernel: run apt-get update}}\"
             dpkg-deb -x ./*.deb .
             find . \\( {names} \\) -exec cp -t ../kernel/modules {{}} +
             cp boot/vmlinuz-* ../kernel/vmlinuz; cd ..; rm -r package"
        ))
        .map(drop)
    }

    fn shell(&self, script: &str) -> Result<String> {
        output(
            Command::new("sh")
                .args(["-c", script])
                .current_dir(&self.home),
        )
    }
}

/// The shared libraries that a program needs, with the loader. A static one has none.
fn libraries(program: &Path) -> Result<Vec<PathBuf>> {
    let listing = Command::new("ldd").arg(program).output()?.stdout;
    let listing = String::from_utf8_lossy(&listing);
    let paths = listing
        .split_whitespace()
        .filter(|word| word.starts_with('/'));
    Ok(paths.map(PathBuf::from).collect())
}

fn copy(from: &Path, to: &Path) -> Result {
    if !to.exists() {
        fs::create_dir_all(to.parent().unwrap_or(to))?;
        fs::copy(from, to).map_err(|error| format!("error: cannot copy {from:?}: {error}"))?;
    }
    Ok(())
}

/// A path as one word for a shell.
pub(super) fn quoted(path: &Path) -> String {
    format!("'{}'", path.to_string_lossy().replace('\'', r"'\''"))
}

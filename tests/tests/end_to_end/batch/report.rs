//! The page that sums up a batch.

use super::{NO, NOT_LPO, YES, batch};
use crate::support::Folder;

#[test]
fn the_report_has_a_curve_for_each_run_and_links_to_the_proofs() {
    let folder = Folder::new();
    folder.write("p/<script>&'", YES).write("p/b", NO).write("p/c", NOT_LPO);
    batch(&folder, &["p", "--out=out", "--method=lpo"]);
    batch(&folder, &["p", "--out=out"]);
    let page = folder.read("out/report.html");
    let values = |attribute: &str| -> Vec<&str> {
        page.split(attribute).skip(1).map(|rest| rest.split('\'').next().unwrap()).collect()
    };
    let solved: Vec<_> = values("points='").iter().map(|p| p.split(' ').count()).collect();
    assert_eq!(solved, [3, 2]);
    let links = values("href='").into_iter().filter(|link| !link.starts_with('#'));
    let (proofs, certificates): (Vec<_>, Vec<_>) = links.partition(|link| link.ends_with(".html"));
    assert_eq!((proofs.len(), certificates.len()), (5, 5));
    for (proof, certificate) in proofs.iter().zip(certificates) {
        assert!(folder.read(&format!("out/{proof}")).contains("CERTIFIED"));
        folder.ampo_check(&[&format!("out/{certificate}")]).expect("CERTIFIED");
    }
    assert!(page.contains("p/&lt;script"), "{page}");
    for foreign in ["<script", "src=", "://", "<link", "url("] {
        assert!(!page.contains(foreign), "{foreign}");
    }
}

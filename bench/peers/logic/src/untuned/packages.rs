use ipnet::IpNet;
use std::net::IpAddr;
use uuid::Uuid;

pub fn uuid_of_url(url: String) -> String {
    Uuid::new_v5(&Uuid::NAMESPACE_URL, url.as_bytes()).to_string()
}

pub fn is_in_subnet(address: String, subnet: String) -> bool {
    let address: IpAddr = address.parse().expect("an address");
    let subnet: IpNet = subnet.parse().expect("a subnet");
    subnet.contains(&address)
}
